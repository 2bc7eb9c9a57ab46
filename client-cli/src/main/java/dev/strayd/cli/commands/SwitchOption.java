package dev.strayd.cli.commands;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An option that is on, off or not given: {@code --x} or {@code --no-x}. */
record SwitchOption(Argument<Boolean> on, Argument<Boolean> off) {
    static SwitchOption on(Command command, String description, String... names) {
        List<String> negations = Stream.of(names)
                .filter(name -> name.startsWith("--"))
                .map(name -> "--no-" + name.substring(2))
                .toList();
        return new SwitchOption(
                command.declare(Argument.flag(description, names)), command.declare(Argument.hiddenFlag(negations)));
    }

    @Nullable
    Boolean value() {
        return off.get() ? Boolean.FALSE : on.get() ? Boolean.TRUE : null;
    }

    boolean isOn() {
        return Boolean.TRUE.equals(value());
    }
}
