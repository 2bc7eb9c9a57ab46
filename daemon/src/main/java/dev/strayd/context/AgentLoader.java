package dev.strayd.context;

import dev.strayd.agent.Agent;
import dev.strayd.spec.AgentContext;
import java.util.List;
import java.util.Optional;

/** Models how one agent finds and reads its instructions. */
public abstract class AgentLoader {
    /**
     * Names the agent that a loader models, and says how its behaviour is known.
     *
     * @param id what users give as the agent; it differs from the agent's id where one agent has several programs
     * @param signs the files and folders which show that a project uses the agent
     * @param variables the environment variables that change what the agent loads
     * @param summary how the agent loads, in a few sentences for the manual
     */
    public record LoaderProfile(
            String id,
            String name,
            Agent agent,
            String version,
            AgentContext.Basis basis,
            List<String> signs,
            List<String> variables,
            String summary) {
        /** Returns the agent's name or id, with a mark if the agent was not recorded. */
        String marked(String label) {
            return basis == AgentContext.Basis.RECORDED ? label : label + " (not recorded)";
        }

        /** Returns the warning that goes with each answer about an agent that was not recorded. */
        Optional<String> caveat() {
            String from = basis == AgentContext.Basis.SOURCE ? "source" : "documentation";
            return basis == AgentContext.Basis.RECORDED
                    ? Optional.empty()
                    : Optional.of(name + " was not recorded: this answer follows its " + from + ".");
        }
    }

    private final LoaderProfile profile;

    protected AgentLoader(LoaderProfile profile) {
        this.profile = profile;
    }

    /** Makes a loader that goes by the id and the name of its agent. */
    protected AgentLoader(
            Agent agent,
            String version,
            AgentContext.Basis basis,
            List<String> signs,
            List<String> variables,
            String summary) {
        this(new LoaderProfile(agent.id(), agent.name(), agent, version, basis, signs, variables, summary));
    }

    public final LoaderProfile profile() {
        return profile;
    }

    /** Records in the trace each file that the agent loads or skips, in the order in which the agent meets them. */
    protected abstract void load(LoadTrace trace);

    /** Returns the model of what the agent offers besides its instructions, if there is one. */
    public Optional<OfferLoader> offerLoader() {
        return Optional.empty();
    }

    /** Returns how a recorded agent is installed, so that an answer can follow its version. */
    public Optional<AgentProgram> program() {
        return Optional.empty();
    }

    /** Whether working on a file below the start directory also loads the instructions on the way to that file. */
    protected boolean descends() {
        return true;
    }

    /** Returns the name of the instruction file that this agent introduced, which people often misspell or misplace. */
    public Optional<String> mainFileName() {
        return Optional.empty();
    }

    public Optional<ImportSyntax> importSyntax() {
        return Optional.empty();
    }

    public Optional<RuleHeaderFormat> ruleFormat() {
        return Optional.empty();
    }

    /** Whether the agent removes HTML comments from a file before the model sees it. */
    public boolean stripsComments() {
        return false;
    }
}
