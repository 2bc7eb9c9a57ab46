package dev.strayd.cli.commands;

import dev.strayd.cli.client.ApiClient;
import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.DaemonControl;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.terminal.Cell;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.cli.terminal.TableRow;
import dev.strayd.cli.terminal.Terminal;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.Event;
import dev.strayd.spec.GitVariables;
import dev.strayd.spec.Places;
import dev.strayd.spec.Problem;
import dev.strayd.spec.ProblemException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Everything that one run of a command can do: call the daemon, print, ask the user, and read the user's environment.
 * The first call to the daemon starts it if none runs. The methods that print or ask are described in {@link Terminal}.
 */
public final class CommandContext {
    private final Map<String, String> environment;
    private final Places places;
    private final Terminal terminal;
    private final ApiClient api;
    private final Instant now;
    private final boolean json;
    private boolean daemonStarted;
    private int exitCode;

    public CommandContext(Map<String, String> environment, Terminal terminal, Clock clock, boolean json) {
        this.environment = environment;
        this.places = Places.from(environment);
        this.terminal = terminal;
        this.api = new ApiClient(places, notice -> {
            terminal.progress("");
            terminal.say(notice);
            terminal.flush();
        });
        this.now = clock.instant();
        this.json = json;
    }

    /** Makes sure that a daemon of this version runs. Only the first call checks. */
    public void startDaemon() {
        if (!daemonStarted) {
            new DaemonControl(environment).ensureRunning(terminal::say);
            daemonStarted = true;
        }
    }

    public <T> Reply<T> request(Call call, Class<T> type) {
        return api().request(call, type);
    }

    public <T> Reply<List<T>> requestList(Call call, Class<T> type) {
        return api().requestList(call, type);
    }

    /** Calls the daemon and returns only the reply's value, for a reply that {@code --json} does not print. */
    public <T> T fetch(Call call, Class<T> type) {
        return request(call, type).value();
    }

    public <T> List<T> fetchList(Call call, Class<T> type) {
        return requestList(call, type).value();
    }

    public byte[] send(Call call) {
        return api().send(call);
    }

    public void events(Call call, Predicate<Reply<Event>> listener) {
        api().events(call, listener);
    }

    /** Waits until the daemon has read every file saved so far, so that the next reply is not behind the disk. */
    public void settle() {
        send(Call.post("/settle"));
    }

    /** Waits until the index and the outputs are current, without waiting for notes and the search index. */
    public void settleOutputs() {
        send(Call.post("/settle").with("skip_texts", true));
    }

    /**
     * Prints a reply's JSON if {@code --json} was given, or else passes its value to {@code view}. Returns the value.
     */
    public <T> T show(Reply<T> reply, Consumer<T> view) {
        if (json) {
            terminal.verbatim(reply.json() + "\n");
        } else {
            view.accept(reply.value());
        }
        return reply.value();
    }

    public <T> T show(Call call, Class<T> type, Consumer<T> view) {
        return show(request(call, type), view);
    }

    /** Calls the daemon, and prints the reply as JSON or as the one line that {@code toLine} makes of it. */
    public <T> T showLine(Call call, Class<T> type, Function<T, String> toLine) {
        return show(call, type, value -> terminal.line(toLine.apply(value)));
    }

    public <T> List<T> showList(Call call, Class<T> type, Consumer<List<T>> view) {
        return show(requestList(call, type), view);
    }

    /**
     * Fetches a list and prints it as JSON or as a table. An empty table is replaced by the message {@code ifEmpty}.
     */
    public <T> List<T> showTable(Call call, Class<T> type, String ifEmpty, BiConsumer<T, TableRow> fillRow) {
        return showTable(requestList(call, type), ifEmpty, fillRow);
    }

    public <T> List<T> showTable(Reply<List<T>> reply, String ifEmpty, BiConsumer<T, TableRow> fillRow) {
        if (!json && reply.value().isEmpty()) {
            terminal.say(ifEmpty);
        }
        return show(reply, items -> table(items, fillRow));
    }

    public <T> void table(List<T> items, BiConsumer<T, TableRow> fillRow) {
        terminal.table(items, fillRow);
    }

    public void table(List<List<Cell>> rows, String... headings) {
        terminal.table(rows, headings);
    }

    public void line(String text) {
        terminal.line(text);
    }

    public void line(Cell... cells) {
        terminal.line(cells);
    }

    public void text(String text) {
        terminal.text(text);
    }

    public void diff(String diff) {
        terminal.diff(diff);
    }

    public void verbatim(String text) {
        terminal.verbatim(text);
    }

    public void verbatim(byte[] bytes) {
        terminal.verbatim(bytes);
    }

    public void say(String message) {
        terminal.say(message);
    }

    public void printError(String cause, String remedy) {
        terminal.printError(cause, remedy);
    }

    /** Prints a failure that does not stop the command, and makes the failure's exit code the command's. */
    public void fail(ProblemException failure) {
        Problem problem = failure.problem();
        terminal.printError(problem.detail(), problem.remedy());
        exitCode = problem.exitCode();
    }

    public void progress(String text) {
        terminal.progress(text);
    }

    public boolean flush() {
        return terminal.flush();
    }

    public boolean showsProgress() {
        return terminal.showsProgress();
    }

    public boolean printsToTerminal() {
        return terminal.printsToTerminal();
    }

    public boolean allowsColour() {
        return terminal.allowsColour();
    }

    public boolean canAsk() {
        return terminal.canAsk();
    }

    public boolean confirm(String question) {
        return terminal.confirm(question);
    }

    public String readSecret(String prompt) {
        return terminal.readSecret(prompt);
    }

    public String readInput() {
        return terminal.readInput();
    }

    /** Sets the code that the process exits with once the command returns. Without a call the code is 0. */
    public void exitWith(int code) {
        exitCode = code;
    }

    public int exitCode() {
        return exitCode;
    }

    public boolean wantsJson() {
        return json;
    }

    public Map<String, String> environment() {
        return environment;
    }

    public Places places() {
        return places;
    }

    /** Returns the time at which the command started. */
    public Instant now() {
        return now;
    }

    /** Returns the user's environment variables that change what an agent loads, as {@code NAME=VALUE}. */
    public List<String> agentVariables() {
        return variables(AgentContext.VARIABLES);
    }

    /** Returns {@code NAME=VALUE} for each of the named environment variables that is set. */
    public List<String> variables(List<String> names) {
        return names.stream()
                .filter(environment::containsKey)
                .map(name -> name + "=" + environment.get(name))
                .toList();
    }

    public Map<String, String> gitVariableDigests() {
        return GitVariables.digests(environment);
    }

    /** Prepares a child process with the environment that the user had before the launcher script changed it. */
    public ProcessBuilder userProcess(List<String> command) {
        var process = new ProcessBuilder(command);
        String locale = environment.get("STRAYCTL_LC_ALL");
        if (locale != null) {
            process.environment().compute("LC_ALL", (name, ours) -> locale.isEmpty() ? null : locale);
        }
        process.environment().keySet().removeIf(name -> name.startsWith("STRAYCTL_") || name.equals("STRAYD_LAUNCHER"));
        return process;
    }

    /** Returns a path as it is shown to the user, with {@code ~} for the home folder. */
    public String display(Path path) {
        return Formatting.path(path, places.home());
    }

    /** Returns how long ago a time was, such as "5 min ago", or "never" for null. */
    public String ago(@Nullable Instant time) {
        return Formatting.ago(time, now);
    }

    private ApiClient api() {
        startDaemon();
        return api;
    }
}
