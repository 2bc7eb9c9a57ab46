package dev.strayd.api;

import dev.strayd.rules.Rules;
import dev.strayd.spec.Root;
import dev.strayd.spec.RulesRequest;

/** Rules. */
public record RulesRoutes(Rules rules) implements Router.Routes {
    @Override
    public void declare(Router router) {
        router.list("/rules", request -> request.replyPaged(rules.live().list()));
        router.list("/rules/agents", request -> request.replyPaged(Rules.agents()));
        router.post("/rules/init", request -> request.reply(rules.init(request.body(RulesRequest.Start.class))));
        router.post(
                "/rules/import", request -> request.reply(rules.importFiles(request.body(RulesRequest.Start.class))));
        router.post("/rules/apply", request -> request.reply(rules.apply(request.body(RulesRequest.class))));
        router.post("/rules/revert", request -> request.reply(rules.revert(request.body(RulesRequest.class))));
        router.post("/rules/watch", request -> request.reply(rules.watch(request.body(RulesRequest.class))));
        router.post(
                "/rules/unwatch",
                request ->
                        request.reply(rules.unwatch(request.body(Root.New.class).path())));
    }
}
