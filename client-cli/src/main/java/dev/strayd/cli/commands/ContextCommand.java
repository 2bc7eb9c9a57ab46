package dev.strayd.cli.commands;

import dev.strayd.cli.client.Call;
import dev.strayd.spec.AgentContext;
import dev.strayd.spec.ModelledAgents;
import java.nio.file.Path;
import java.util.List;

final class ContextCommand extends Command {
    private final Argument<Path> dir = declare(Argument.single(
            Argument.Kind.path(), 0, false, "DIR", "Where the agent is started; the working directory if none."));
    private final Argument<String> agent =
            declare(Argument.option(Argument.Kind.text(), "AGENT", ModelledAgents.idsInWords() + ".", "-a", "--agent"));
    private final Argument<Path> file = declare(Argument.option(
            Argument.Kind.path(), "FILE", "The file that it works on, which can bring in more.", "-f", "--file"));
    private final Argument<List<String>> off =
            declare(Argument.repeated("FILE", "A rule that is switched off in the agent's panel.", "--off"));

    ContextCommand() {
        super(
                "context",
                "Show what an agent loads, in order, and why it skips the rest.\nWithout --agent, the agents that the project uses are set side by side.",
                "strayctl context",
                "strayctl context --agent " + ModelledAgents.IDS.get(0) + " --file src/api/users.ts");
    }

    @Override
    public int run(CommandContext cli) {
        Call call = Call.get(agent.given().isPresent() ? "/context" : "/contexts")
                .with("agent", agent.given().orElse(null))
                .with("dir", dir.given().orElseGet(Argument.Kind::here))
                .with("file", file.given().orElse(null))
                .withEach("env", cli.agentVariables())
                .withEach(
                        "off",
                        off.given().orElse(List.of()).stream()
                                .map(word -> Argument.Kind.absolute(word).toString())
                                .toList());
        if (agent.given().isPresent()) {
            cli.show(cli.api().request(call, AgentContext.class), new ContextView(cli)::printAgent);
        } else {
            cli.show(cli.api().requestList(call, AgentContext.class), new ContextView(cli)::printSideBySide);
        }
        return OK;
    }
}
