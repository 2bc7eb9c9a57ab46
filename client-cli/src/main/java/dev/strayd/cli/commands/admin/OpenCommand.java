package dev.strayd.cli.commands.admin;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.Dashboard;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** {@code strayctl open} opens the dashboard in a browser, through a link that works once. */
final class OpenCommand extends Command {
    /** How long to wait for the browser command to fail. One that still runs by then is taken to be the browser. */
    private static final long OPENER_SECONDS = 3;

    private final Argument<Boolean> print = flag("Print the link, and start no browser.", "--print");
    private final Argument<Boolean> revoke = flag("Shut out every browser that has been let in.", "--revoke");

    OpenCommand() {
        super("open", "Open the dashboard in your browser.");
        details("The link works once, within five minutes. $BROWSER names another browser.");
        examples("strayctl open", "strayctl open --print");
    }

    @Override
    public void run(CommandContext cli) {
        if (revoke.get()) {
            Reply<Dashboard.Ended> reply = cli.request(Call.delete("/dashboard/sessions"), Dashboard.Ended.class);
            cli.show(reply, ended -> cli.say("Ended " + Formatting.count(ended.sessions(), "session") + "."));
            return;
        }
        cli.show(Call.post("/dashboard/links"), Dashboard.Link.class, link -> {
            if (!print.get() && browse(cli, link.url())) {
                cli.say("Opened the dashboard. For another browser, `strayctl open --print` gives a link.");
            } else {
                cli.line(link.url());
                cli.say((print.get() ? "" : "No browser could be started. ")
                        + "This link works once, within five minutes.");
            }
        });
    }

    /**
     * Opens a URL in the browser, and returns whether that worked. A shell runs {@code $BROWSER}, which may hold
     * arguments. Nothing is tried without a display, where xdg-open would use the link up in a text browser.
     */
    private static boolean browse(CommandContext cli, String url) {
        Predicate<String> isSet =
                name -> !cli.environment().getOrDefault(name, "").isBlank();
        boolean mac = System.getProperty("os.name").startsWith("Mac");
        if (!mac && Stream.of("BROWSER", "DISPLAY", "WAYLAND_DISPLAY").noneMatch(isSet)) {
            return false;
        }
        try {
            Process opener = cli.userProcess(List.of(
                            "sh", "-c", "eval \"${BROWSER:-$2}\" '\"$1\"'", "sh", url, mac ? "open" : "xdg-open"))
                    .redirectInput(new File("/dev/null"))
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectErrorStream(true)
                    .start();
            return opener.onExit()
                    .thenApply(ended -> ended.exitValue() == 0)
                    .completeOnTimeout(true, OPENER_SECONDS, TimeUnit.SECONDS)
                    .join();
        } catch (IOException e) {
            return false;
        }
    }
}
