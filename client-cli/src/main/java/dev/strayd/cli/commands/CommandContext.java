package dev.strayd.cli.commands;

import dev.strayd.cli.client.ApiClient;
import dev.strayd.cli.client.DaemonControl;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.Terminal;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.Places;
import dev.strayd.spec.Write;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a command has to work with. */
public final class CommandContext {
    private final Map<String, String> environment;
    private final Places places;
    private final Terminal terminal;
    private final DaemonControl control;
    private final Instant now;
    private final boolean json;
    private boolean running;

    public CommandContext(Map<String, String> environment, Terminal terminal, Clock clock, boolean json) {
        this.environment = environment;
        this.places = Places.from(environment);
        this.terminal = terminal;
        this.control = new DaemonControl(places, environment, new ApiClient(places));
        this.now = clock.instant();
        this.json = json;
    }

    /** Starts the daemon if none runs. */
    ApiClient api() {
        if (!running) {
            control.ensureRunning(terminal::say);
            running = true;
        }
        return control.api();
    }

    DaemonControl control() {
        return control;
    }

    Map<String, String> environment() {
        return environment;
    }

    Places places() {
        return places;
    }

    Terminal terminal() {
        return terminal;
    }

    Instant now() {
        return now;
    }

    boolean wantsJson() {
        return json;
    }

    /** Those of the caller's variables that change what an agent loads, as the API takes them. */
    List<String> agentVariables() {
        return variables(AgentContext.VARIABLES);
    }

    List<String> variables(List<String> names) {
        return names.stream()
                .filter(environment::containsKey)
                .map(name -> name + "=" + environment.get(name))
                .toList();
    }

    /** A program of the user's, with the environment that they had before the launcher changed it. */
    ProcessBuilder userProcess(List<String> command) {
        var program = new ProcessBuilder(command);
        String locale = environment.get("STRAYCTL_LC_ALL");
        if (locale != null) {
            program.environment().compute("LC_ALL", (name, ours) -> locale.isEmpty() ? null : locale);
        }
        program.environment().keySet().removeIf(name -> name.startsWith("STRAYCTL_") || name.equals("STRAYD_LAUNCHER"));
        return program;
    }

    /** The reply as it came with {@code --json}, and otherwise as {@code view} prints it. */
    <T> T show(Reply<T> reply, Consumer<T> view) {
        if (json) {
            terminal.verbatim(reply.json() + "\n");
        } else {
            view.accept(reply.value());
        }
        return reply.value();
    }

    /** A list as a table, or a message that says what to do if it is empty. */
    <T> List<T> showTable(Reply<List<T>> reply, String ifEmpty, Function<T, List<Cell>> row, String... headings) {
        return show(reply, items -> {
            if (items.isEmpty()) {
                terminal.say(ifEmpty);
            }
            terminal.table(items.stream().map(row).toList(), headings);
        });
    }

    void sayHowToUndo(@Nullable Write write) {
        if (write != null && write.replacedEdit()) {
            String verb = write.action() == Write.Action.DELETE ? "Deleted " : "Replaced ";
            terminal.say(verb + display(write.path())
                    + ", which held content that strayd did not write. It is kept: `strayctl undo " + write.id()
                    + "` brings it back.");
        }
    }

    /** With {@code ~} for the home folder. */
    String display(Path path) {
        return Formatting.path(path, places.home());
    }

    String ago(@Nullable Instant time) {
        return Formatting.ago(time, now);
    }
}
