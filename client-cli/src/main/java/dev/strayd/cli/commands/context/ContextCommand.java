package dev.strayd.cli.commands.context;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.PathArguments;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.ContextChanges;
import dev.strayd.spec.ModelledAgents;
import java.nio.file.Path;
import java.util.List;

/** {@code strayctl context} shows what agents load, are offered and skip, or what a branch changes in that. */
final class ContextCommand extends Command {
    private final Argument<Path> dir =
            optional(PATH, "DIR", "Where the agent is started; the working directory if none.");
    private final Argument<String> agent = option(TEXT, "AGENT", ModelledAgents.idsInWords() + ".", "-a", "--agent");
    private final Argument<String> version =
            option(TEXT, "VERSION", "With --agent, its version, in place of the installed one.", "--agent-version");
    private final Argument<Path> file =
            option(PATH, "FILE", "The file that it works on, which can bring in more.", "-f", "--file");
    private final Argument<List<String>> off =
            repeated("FILE", "A rule that is switched off in the agent's panel.", "--off");
    private final Argument<String> since =
            option(TEXT, "REF", "Show what has changed since this branch left REF.", "--since");
    private final Argument<Boolean> markdown = flag("With --since, print Markdown for a pull request.", "--markdown");
    private final Argument<Boolean> all = flag("Print long lists whole.", "--all");

    ContextCommand() {
        super("context", "Show what an agent loads and is offered, and why it skips the rest.");
        details("Without --agent, the agents that the project uses are set side by side.");
        examples(
                "strayctl context",
                "strayctl context --agent " + ModelledAgents.IDS.get(0) + " --file src/api/users.ts",
                "strayctl context --since origin/main --markdown");
    }

    @Override
    public void run(CommandContext cli) {
        requireCompatibleOptions(cli);
        Call call = Call.get(since.isGiven() ? "/context/changes" : agent.isGiven() ? "/context" : "/contexts")
                .with("since", since.orNull())
                .with("agent", agent.orNull())
                .with("version", version.orNull())
                .with("dir", PathArguments.orWorkingDirectory(dir))
                .with("file", file.orNull())
                .withEach("env", cli.agentVariables());
        for (String rule : off.get()) {
            call = call.with("off", PathArguments.absolute(rule));
        }
        if (since.isGiven()) {
            cli.show(call, ContextChanges.class, changes -> printChanges(cli, changes));
        } else if (agent.isGiven()) {
            cli.show(call, AgentContext.class, context -> new ContextView(cells(cli, context.dir()), context).print());
        } else {
            cli.showList(call, AgentContext.class, contexts -> printSideBySide(cli, contexts));
        }
    }

    private void requireCompatibleOptions(CommandContext cli) {
        if (version.isGiven() && !agent.isGiven()) {
            throw usageError("--agent-version needs --agent");
        }
        if (markdown.get() && (!since.isGiven() || cli.wantsJson())) {
            throw usageError(since.isGiven() ? "--markdown does not go with --json" : "--markdown needs --since");
        }
    }

    private void printChanges(CommandContext cli, ContextChanges changes) {
        var view = new ChangesView(cells(cli, changes.dir()), changes);
        if (markdown.get()) {
            view.printMarkdown();
        } else {
            view.print();
        }
    }

    private void printSideBySide(CommandContext cli, List<AgentContext> contexts) {
        if (contexts.isEmpty()) {
            cli.say("No agent's files are here. `strayctl context --agent " + ModelledAgents.IDS.get(0)
                    + "` shows what one would load from elsewhere.");
        } else {
            new SideBySideView(cells(cli, contexts.get(0).dir()), contexts).print();
        }
    }

    private ContextCells cells(CommandContext cli, Path start) {
        return new ContextCells(cli, start, all.get());
    }
}
