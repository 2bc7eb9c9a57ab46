package dev.strayd.context;

import dev.strayd.spec.AgentContext;
import dev.strayd.spec.AgentContext.When;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns the traces of one agent into the API's answer. */
public record ContextAnswer(LoadTrace trace, OfferTrace offers) {
    /** Returns the answer for the instructions alone, without what is offered or never met. */
    public static AgentContext ofInstructions(LoadTrace trace) {
        return new ContextAnswer(trace, new OfferTrace(trace)).describe(List.of());
    }

    /** Returns the answer, with the files that the agent never met added as skipped. */
    AgentContext describe(List<SkippedFile> unreached) {
        List<AgentContext.Loaded> loaded =
                trace.loadedFiles().stream().map(LoadedFile::describe).toList();
        List<AgentContext.Offered> offered =
                offers.items().stream().map(OfferedItem::describe).toList();
        AgentLoader.LoaderProfile profile = trace.loader().profile();
        Optional<AgentVersion> followed = trace.followedVersion();
        String checkedAgainst = followed.flatMap(
                        version -> trace.loader().program().map(program -> program.nearestRecorded(version)))
                .orElse(profile.version());
        var skipped = new ArrayList<AgentContext.Skipped>();
        trace.rejectedSettings().forEach(settings -> skipped.add(settings.describe()));
        Stream.concat(trace.skippedFiles().stream(), unreached.stream())
                .forEach(file -> skipped.add(withoutLinkedText(file).describe()));
        skipped.addAll(offers.skipped());
        return new AgentContext(
                profile.id(),
                profile.name(),
                checkedAgainst,
                followed.map(AgentVersion::text).orElse(null),
                profile.basis(),
                trace.dir(),
                trace.launch().file().orElse(null),
                loaded,
                offered,
                trace.loader().offerLoader().isPresent(),
                skipped,
                size(loaded, When.START),
                size(loaded, When.ON_DEMAND),
                offeredAtStart(),
                trace.limits(),
                Stream.concat(profile.caveat().stream(), trace.notes().stream()).toList());
    }

    /** Hides a missing import's path if it comes from a file that may not be quoted, as it is that file's text. */
    private SkippedFile withoutLinkedText(SkippedFile skipped) {
        Import line = skipped.via().orElse(null);
        if (line == null || trace.mayQuote(line.from()) || trace.disk().exists(skipped.path())) {
            return skipped;
        }
        String reason = "its import at line " + line.line() + " loads nothing; a linked file's words are not shown";
        return new SkippedFile(line.from().path(), skipped.cause(), reason, skipped.via(), skipped.assumed());
    }

    private AgentContext.Size offeredAtStart() {
        List<OfferedItem> items = offers.items().stream()
                .filter(item -> item.when() == When.START)
                .toList();
        return new AgentContext.Size(
                items.size(),
                items.stream()
                        .mapToInt(item -> (int) item.entry().lines().count())
                        .sum(),
                items.stream().mapToInt(item -> item.entry().length()).sum(),
                items.stream().mapToInt(item -> item.describe().tokens()).sum());
    }

    private static AgentContext.Size size(List<AgentContext.Loaded> all, When when) {
        List<AgentContext.Loaded> some =
                all.stream().filter(one -> one.when() == when).toList();
        return new AgentContext.Size(
                some.size(),
                some.stream().mapToInt(AgentContext.Loaded::lines).sum(),
                some.stream().mapToInt(AgentContext.Loaded::chars).sum(),
                some.stream().mapToInt(AgentContext.Loaded::tokens).sum());
    }
}
