package dev.strayd.cli.commands;

import dev.strayd.cli.commands.Command.Argument;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An option with three states: on ({@code --x}), off ({@code --no-x}), or not given. */
public record SwitchOption(Argument<Boolean> on, Argument<Boolean> off) {
    public static SwitchOption on(Command command, String description, String... names) {
        String[] negations = Stream.of(names)
                .filter(name -> name.startsWith("--"))
                .map(name -> "--no-" + name.substring(2))
                .toArray(String[]::new);
        return new SwitchOption(command.flag(description, names), command.hiddenFlag(negations));
    }

    @Nullable
    public Boolean value() {
        return off.get() ? Boolean.FALSE : on.get() ? Boolean.TRUE : null;
    }

    public boolean isOn() {
        return Boolean.TRUE.equals(value());
    }
}
