package dev.strayd.rules;

import static java.util.Comparator.comparingLong;

import dev.strayd.agents.Agent;
import dev.strayd.disk.Content;
import dev.strayd.disk.Snapshot;
import dev.strayd.events.Worker;
import dev.strayd.outputs.Producer;
import dev.strayd.rules.generate.Blueprint;
import dev.strayd.rules.source.RulerToml;
import dev.strayd.rules.source.RulesFolder;
import dev.strayd.spec.Diff;
import dev.strayd.spec.Drift;
import dev.strayd.spec.Inspection;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.RulesRequest;
import dev.strayd.spec.WatchedRules;
import dev.strayd.spec.Write;
import dev.strayd.text.Adoption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** What a user can do about a generated file that someone edited. */
public record RulesDrift(Planner planner, Applier applier, LiveRules live, Worker writes) implements Producer {
    private static final byte[] NOTHING = new byte[0];

    @Override
    public List<Drift> list() {
        return live.list().stream()
                .flatMap(project -> project.drifted().stream()
                        .map(path -> Producer.driftOf(path, project.project().resolve(".ruler"))))
                .toList();
    }

    @Override
    public Optional<Inspection.Source> sourceOf(Path file) {
        return projectOf(file)
                .map(project -> new Inspection.Source(Inspection.Source.Kind.RULES, project.resolve(".ruler")));
    }

    @Override
    public Diff diff(Path file) {
        return writes.call(() -> {
            Edit edit = editOf(plan(file), file);
            byte[] now = edit.before().map(Snapshot::bytes).orElse(NOTHING);
            return Producer.diffOf(file, base(edit), now);
        });
    }

    @Override
    public Drift.Resolution overwrite(Path file) {
        return writes.call(() -> {
            Run run = plan(file);
            drifted(run, file);
            Write write = applier.carryOut(run.only(edit -> edit.path().equals(file)), Write.Cause.DRIFT_OVERWRITE)
                    .get(file);
            live.recheck(file);
            return new Drift.Resolution(file, run.project().resolve(".ruler"), write);
        });
    }

    /** Each edited section goes to the source that it names. All are merged before the first is written. */
    @Override
    public Drift.Resolution adopt(Path file) {
        return writes.call(() -> {
            Run run = plan(file);
            Edit edit = drifted(run, file);
            if (edit.before().isEmpty() || run.site().originOf(file).isEmpty()) {
                throw ProblemException.conflict(
                        "nothing_to_adopt",
                        file + " is not an edit of a file that strayd wrote",
                        "Put what should stay into .ruler/, as `strayctl rules import` does, then run `strayctl drift overwrite`.");
            }
            Snapshot edited = run.site().inputs().file(file).orElseThrow();
            Map<Path, UnaryOperator<byte[]>> merges = merges(run, file, base(edit), edited.bytes());
            var sources = new ArrayList<Edit>();
            merges.forEach((path, merge) -> {
                Snapshot source = run.site().inputs().file(path).orElseThrow();
                sources.add(
                        Edit.release(path, Optional.of(source), Optional.of(new Content(merge.apply(source.bytes())))));
            });
            Site untracked =
                    Site.ofSources(run.project(), planner.outputs(), run.site().inputs());
            Map<Path, Write> written =
                    applier.carryOut(new Run(untracked, List.of(), run.blueprint(), sources), Write.Cause.DRIFT_ADOPT);

            // Only the edit that was merged may be replaced. A still newer one is drift again.
            Run after = plan(file);
            applier.carryOut(
                    after.only(next -> !next.losesEdit()
                            || (next.path().equals(file)
                                    && next.before().map(Snapshot::content).equals(Optional.of(edited.content())))),
                    Write.Cause.DRIFT_ADOPT);
            live.recheck(file);
            Optional<Write> first = written.values().stream().min(comparingLong(Write::id));
            return new Drift.Resolution(
                    file,
                    written.size() == 1
                            ? first.orElseThrow().path()
                            : run.project().resolve(".ruler"),
                    first.orElse(null));
        });
    }

    /** For each source that the edit belongs in, how its bytes change. */
    private Map<Path, UnaryOperator<byte[]>> merges(Run run, Path file, byte[] base, byte[] edited) {
        Blueprint.Whole whole = run.blueprint().wholes().get(file);
        if (whole != null) {
            return whole.source().isPresent()
                    ? Map.of(whole.source().get(), source -> Adoption.merge(file, base, source, edited))
                    : SectionAdoption.merges(file, run.blueprint().rulesIn(file), base, edited);
        }
        Agent agent = run.agents().stream()
                .filter(owner -> run.blueprint().ownersOf(file).contains(owner.id())
                        && owner.gets().mcp().isPresent())
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> Adoption.refusal(file + " has no source that an edit could go to"));
        RulerToml config = planner.discovery(requestFor(file), run.site().inputs()).folders().stream()
                .filter(folder -> file.startsWith(folder.project()))
                .reduce((outer, inner) -> inner)
                .map(RulesFolder::config)
                .filter(found -> Files.exists(found.file()))
                .orElseThrow(() -> Adoption.refusal("there is no ruler.toml for the edit of " + file));
        return Map.of(config.file(), ServerAdoption.merge(file, agent, config, base, edited));
    }

    private byte[] base(Edit edit) {
        byte[] now = edit.before().map(Snapshot::bytes).orElse(NOTHING);
        return planner.outputs().lastWritten(edit.path()).isPresent()
                ? planner.outputs().baseOf(edit.path(), now)
                : edit.after().map(Content::bytes).orElse(NOTHING);
    }

    private Optional<Path> projectOf(Path file) {
        return planner.store()
                .projectOf(file)
                .or(() -> live.list().stream()
                        .filter(project -> project.drifted().contains(file))
                        .map(WatchedRules::project)
                        .findFirst());
    }

    private RulesRequest requestFor(Path file) {
        return projectOf(file)
                .flatMap(planner.store()::project)
                .orElseThrow(() -> notDrifted(file))
                .request();
    }

    private Run plan(Path file) {
        return planner.apply(requestFor(file), Rules.wholeInputs());
    }

    private static Edit editOf(Run run, Path file) {
        return run.edits().stream()
                .filter(edit -> edit.path().equals(file))
                .findFirst()
                .orElseThrow(() -> notDrifted(file));
    }

    private static Edit drifted(Run run, Path file) {
        return Optional.of(editOf(run, file)).filter(Edit::losesEdit).orElseThrow(() -> notDrifted(file));
    }

    private static ProblemException notDrifted(Path file) {
        return ProblemException.conflict(
                "not_drifted", file + " is not drifted", "`strayctl drift` lists the files that are.");
    }
}
