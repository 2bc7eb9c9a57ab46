package dev.strayd.cli.commands.paths;

import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.TagOption;
import dev.strayd.cli.terminal.Formatting;
import dev.strayd.spec.TaggedPath;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** {@code strayctl run} runs a program in each tagged directory, with the user's terminal and environment. */
final class RunCommand extends PathCommand {
    private static final int CANNOT_RUN = 126;
    private static final int MISSING = 127;
    /** How long to wait for Ctrl-C after a program fails, since the signal can reach the program before this JVM. */
    private static final long SIGNAL_MILLIS = 100;

    private final CountDownLatch interrupted = new CountDownLatch(1);

    private final Argument<List<String>> words =
            zeroOrMore(TEXT, "TAG -- COMMAND", "A tag or glob, and what to run. No shell reads it.");
    private final TagOption tags = new TagOption(this, "In place of TAG.");
    private final Argument<Boolean> failFast = flag("Start no more after a failure.", "--fail-fast");
    private final Argument<Boolean> parallel = flag("Several at once, without standard input.", "--parallel");
    private final Argument<Long> jobs =
            option(NUMBER, "N", "How many at once; one for each core if not given.", "--jobs");
    private final Argument<Boolean> noHeader = flag("Name only the directories where it failed.", "--no-header");

    RunCommand() {
        super("run", "Run a command in each directory that has a tag, the last used first.");
        examples("strayctl run work -- git pull --ff-only", "strayctl run 'client/*' --parallel -- sh -c 'make test'");
    }

    @Override
    public void run(CommandContext cli) {
        List<String> typed = spec().commandLine().getParseResult().originalArgs();
        List<String> command =
                typed.subList(typed.contains("--") ? typed.indexOf("--") + 1 : typed.size(), typed.size());
        List<String> wanted = tags.plus(words.get().subList(0, words.get().size() - command.size()));
        if (command.isEmpty()) {
            throw usageError("the command is missing; it goes after --");
        }
        if (wanted.size() != 1) {
            throw usageError("'run' needs exactly one tag before --");
        }
        if (cli.wantsJson()) {
            throw usageError("'run' has no JSON: its output is the command's");
        }
        if (jobs.isGiven() && (!parallel.get() || jobs.get() == 0)) {
            throw usageError("--jobs needs --parallel, and at least 1");
        }
        runInEach(cli, TagOption.requirePaths(cli, wanted, TaggedPath.Order.RECENT), command);
    }

    private void runInEach(CommandContext cli, List<TaggedPath> paths, List<String> command) {
        var failed = new AtomicInteger();
        var ran = new AtomicInteger();
        long threads =
                parallel.get() ? jobs.given().orElse((long) Runtime.getRuntime().availableProcessors()) : 1;
        ExecutorService pool = Executors.newFixedThreadPool((int) Math.min(threads, paths.size()));
        // On Ctrl-C, the shutdown hook stops new programs from starting and waits for the running ones.
        var finished = new CompletableFuture<Boolean>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            interrupted.countDown();
            finished.join();
        }));
        Consumer<TaggedPath> runUnlessStopped = path -> {
            if (interrupted.getCount() > 0 && (!failFast.get() || failed.get() == 0)) {
                ran.incrementAndGet();
                failed.addAndGet(runIn(cli, path, command) == 0 ? 0 : 1);
            }
        };
        CompletableFuture<?>[] runs = paths.stream()
                .map(path -> CompletableFuture.runAsync(() -> runUnlessStopped.accept(path), pool))
                .toArray(CompletableFuture<?>[]::new);
        CompletableFuture.allOf(runs)
                .whenComplete((done, fault) -> finished.complete(true))
                .join();
        pool.shutdown();
        if (interrupted.getCount() == 0) {
            cli.exitWith(CANCELLED);
            return;
        }
        if (failed.get() > 0) {
            String notStarted =
                    ran.get() < paths.size() ? ", and was not started in " + (paths.size() - ran.get()) : "";
            cli.printError("it failed in " + failed + " of " + Formatting.count(paths.size(), "path") + notStarted, "");
        }
        cli.exitWith(failed.get() == 0 ? OK : FAILED);
    }

    private int runIn(CommandContext cli, TaggedPath path, List<String> command) {
        String name = cli.display(path.path());
        if (!noHeader.get()) {
            notice(cli, "==> " + name);
        }
        if (!Boolean.TRUE.equals(path.exists())) {
            return failure(
                    cli, name, MISSING, path.gone() ? ": the directory is gone" : ": the directory cannot be reached");
        }
        ProcessBuilder program =
                cli.userProcess(command).directory(path.path().toFile()).inheritIO();
        program.environment().put("PWD", path.path().toString());
        if (parallel.get()) {
            program.redirectInput(new File("/dev/null"));
        }
        try {
            int exit = program.start().onExit().join().exitValue();
            return exit == 0 || interrupted.await(SIGNAL_MILLIS, TimeUnit.MILLISECONDS)
                    ? exit
                    : failure(cli, name, exit, "");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return CANCELLED;
        } catch (IOException e) {
            boolean missing = String.valueOf(e.getMessage()).contains("No such file or directory");
            String why = ": " + command.get(0) + (missing ? " is not found" : " cannot be run");
            return failure(cli, name, missing ? MISSING : CANNOT_RUN, why);
        }
    }

    private static int failure(CommandContext cli, String name, int exit, String why) {
        cli.say("<== " + name + ": exit " + exit + why);
        return exit;
    }
}
