package dev.strayd.cli.commands.context;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.PathArguments;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.ModelledAgents;
import java.nio.file.Path;
import java.util.List;

/** {@code strayctl context} shows which files an agent loads and which it skips. */
final class ContextCommand extends Command {
    private final Argument<Path> dir =
            optional(PATH, "DIR", "Where the agent is started; the working directory if none.");
    private final Argument<String> agent = option(TEXT, "AGENT", ModelledAgents.idsInWords() + ".", "-a", "--agent");
    private final Argument<String> version =
            option(TEXT, "VERSION", "Its version, in place of the installed one.", "--agent-version");
    private final Argument<Path> file =
            option(PATH, "FILE", "The file that it works on, which can bring in more.", "-f", "--file");
    private final Argument<List<String>> off =
            repeated("FILE", "A rule that is switched off in the agent's panel.", "--off");

    ContextCommand() {
        super("context", "Show what an agent loads, in order, and why it skips the rest.");
        details("Without --agent, the agents that the project uses are set side by side.");
        examples(
                "strayctl context",
                "strayctl context --agent " + ModelledAgents.IDS.get(0) + " --file src/api/users.ts");
    }

    @Override
    public void run(CommandContext cli) {
        Call call = Call.get(agent.isGiven() ? "/context" : "/contexts")
                .with("agent", agent.orNull())
                .with("version", version.orNull())
                .with("dir", PathArguments.orWorkingDirectory(dir))
                .with("file", file.orNull())
                .withEach("env", cli.agentVariables());
        for (String rule : off.get()) {
            call = call.with("off", PathArguments.absolute(rule));
        }
        if (agent.isGiven()) {
            cli.show(call, AgentContext.class, new ContextView(cli)::printAgent);
        } else {
            cli.showList(call, AgentContext.class, new ContextView(cli)::printSideBySide);
        }
    }
}
