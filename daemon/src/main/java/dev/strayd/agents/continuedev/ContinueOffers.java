package dev.strayd.agents.continuedev;

import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.OfferLoader;
import dev.strayd.context.OfferTrace;
import dev.strayd.context.OfferedItem;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Kind;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.Optional;

/** Models what Continue CLI offers: skills, all of them even where names repeat, and the servers of the user's config. */
final class ContinueOffers implements OfferLoader {
    @Override
    public void offer(OfferTrace offers) {
        LoadTrace trace = offers.loads();
        offerSkills(offers, trace.dir().resolve(".continue/skills"), Scope.PROJECT);
        offerSkills(offers, trace.dir().resolve(".claude/skills"), Scope.PROJECT);
        offerSkills(offers, ContinueConfig.homeOf(trace.launch()).resolve("skills"), Scope.USER);
        offers.offerFirstOfEachName(ContinueConfig.of(trace).blocks("mcpServers").stream()
                .map(server ->
                        OfferedItem.server(server.name(), server.path(), Scope.USER, "listed in your config.yaml"))
                .toList());
        trace.disk().list(trace.dir().resolve(".continue/mcpServers")).stream()
                .filter(path ->
                        offers.items().stream().noneMatch(item -> item.path().equals(path)))
                .forEach(path -> offers.skip(
                        Kind.SERVER,
                        String.valueOf(path.getFileName()),
                        path,
                        Cause.UNREACHED,
                        "the CLI starts only the servers that your config.yaml lists"));
    }

    private static void offerSkills(OfferTrace offers, Path base, Scope scope) {
        CachedFileSystem disk = offers.loads().disk();
        for (Path folder : disk.list(base)) {
            Path path = folder.resolve("SKILL.md");
            String name = String.valueOf(folder.getFileName());
            if (disk.isLink(folder)) {
                offers.skip(Kind.SKILL, name, path, Cause.LINK, "its folder is a link, which is not followed");
            } else {
                offers.open(Kind.SKILL, name, path)
                        .ifPresent(skill ->
                                offerSkill(offers, name, path, scope, ContinueDocument.of(skill.file(), disk)));
            }
        }
    }

    private static void offerSkill(OfferTrace offers, String folder, Path path, Scope scope, ContinueDocument skill) {
        Optional<String> name = skill.text("name");
        Optional<String> description = skill.text("description");
        if (name.isPresent() && description.isPresent()) {
            String entry = "\nname: " + name.get() + "\ndescription: " + description.get() + "\n,";
            String reason =
                    "in " + offers.loads().displayName(path.resolveSibling("..").normalize());
            offers.offer(OfferedItem.of(Kind.SKILL, name.get(), path, scope, reason, entry));
        } else {
            offers.skip(
                    Kind.SKILL,
                    folder,
                    path,
                    Cause.INVALID,
                    skill.fault().orElse("its header needs a name and a description, both as text"));
        }
    }
}
