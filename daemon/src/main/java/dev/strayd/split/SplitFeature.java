package dev.strayd.split;

import dev.strayd.api.Feature;
import dev.strayd.api.Router;
import dev.strayd.concurrent.Worker;
import dev.strayd.engine.Engine;
import dev.strayd.git.GitQueries;
import dev.strayd.lint.live.LintFeature;
import dev.strayd.mirrors.MirrorService;
import dev.strayd.outputs.OutputService;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.spec.Places;
import dev.strayd.spec.Split;

/** Moves sections out of a large instruction file, and owns {@code /split}. */
public final class SplitFeature implements Feature {
    private final SplitService splits;

    public SplitFeature(
            Engine engine,
            Places places,
            GitQueries git,
            LintFeature lint,
            MirrorService mirrors,
            OutputService outputs,
            SafeWriter writer,
            Worker writes) {
        this.splits = new SplitService(
                engine.agents(), engine.loaders(), places, git, lint, mirrors, outputs, writer, writes);
    }

    @Override
    public void declare(Router router) {
        router.post("/split", request -> splits.run(request.body(Split.Request.class)));
    }
}
