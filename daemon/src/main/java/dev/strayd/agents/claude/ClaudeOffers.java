package dev.strayd.agents.claude;

import dev.strayd.context.OfferLoader;
import dev.strayd.context.OfferTrace;
import dev.strayd.spec.AgentContext.Kind;
import java.util.List;
import java.util.stream.Stream;

/** Models the skills, commands, subagents and servers that Claude Code tells its model about. */
final class ClaudeOffers implements OfferLoader {
    @Override
    public void offer(OfferTrace offers) {
        var settings = new ClaudeSettings(offers.loads());
        var finder = new ClaudePlugins(offers.loads(), settings);
        List<ClaudePlugin> plugins = Stream.concat(
                        finder.fromMarketplaces().stream(), finder.fromSkillFolders().stream())
                .toList();
        new ClaudeSkillList(offers, settings).offer(new ClaudeSkillFinder(offers, settings, finder).find(plugins));
        new ClaudeSubagents(offers, settings).offer(plugins);
        new ClaudeServers(offers, settings).offer(plugins);
        finder.skipped()
                .forEach(plugin ->
                        offers.skip(Kind.SETTINGS, plugin.id(), plugin.path(), plugin.cause(), plugin.reason()));
    }
}
