package dev.strayd.api;

import dev.strayd.context.Contexts;
import dev.strayd.context.Loaders;
import dev.strayd.lint.Inspector;
import dev.strayd.lint.Lint;
import dev.strayd.lint.LintRule;
import dev.strayd.lint.LiveLint;
import dev.strayd.lint.Sarif;
import dev.strayd.lint.Switches;
import dev.strayd.spec.Finding;
import dev.strayd.spec.Inspection;
import dev.strayd.spec.Split;
import dev.strayd.split.Splits;

/** What agents load, what is wrong with it, and slimming it down. */
public record ContextRoutes(Contexts contexts, Lint lint, LiveLint kept, Inspector inspector, Splits splits)
        implements Router.Routes {
    private static final String[] SCOPE = {"dir", "tag", "enable", "disable", "env"};

    @Override
    public void declare(Router router) {
        router.get(
                "/context",
                request -> request.reply(contexts.of(request.required("agent"), question(request))),
                "agent",
                "dir",
                "file",
                "env",
                "off");
        router.list(
                "/contexts",
                request -> request.replyPaged(contexts.ofAll(question(request))),
                "dir",
                "file",
                "env",
                "off");
        router.list("/context/agents", request -> request.replyPaged(Loaders.models()));
        router.post("/inspect", request -> request.reply(inspector.inspect(request.body(Inspection.Request.class))));
        router.list("/lint", request -> request.replyPaged(lint.findings(scope(request))), SCOPE);
        router.get(
                "/lint/sarif",
                request -> request.reply(Sarif.of(lint.findings(scope(request)), request.path("dir"))),
                SCOPE);
        router.list("/lint/rules", request -> request.replyPaged(LintRule.catalogue()));
        router.post("/lint/fix", request -> request.reply(lint.fix(request.body(Finding.Fix.class))));
        router.list("/findings", request -> request.replyPaged(kept.list(request.under("root"))), "root");
        router.get("/findings/summary", request -> request.reply(kept.summary(request.under("root"))), "root");
        router.list("/findings/projects", request -> request.replyPaged(kept.tallies()));
        router.post("/split", request -> request.reply(splits.run(request.body(Split.Request.class))));
    }

    private static Contexts.Question question(Request request) {
        return new Contexts.Question(
                request.requiredPath("dir"),
                request.path("file"),
                request.all("env"),
                request.all("off").stream().map(Request::absolute).toList());
    }

    private static Lint.Scope scope(Request request) {
        return new Lint.Scope(
                request.path("dir"),
                request.tags(),
                Switches.of(request.all("enable"), request.all("disable")),
                request.all("env"));
    }
}
