package dev.strayd.api;

import static java.util.Objects.requireNonNull;

import dev.strayd.config.ConfigFile;
import dev.strayd.health.Barrier;
import dev.strayd.health.Doctor;
import dev.strayd.health.Overview;
import dev.strayd.health.Triage;
import dev.strayd.service.Services;
import dev.strayd.spec.Health;
import dev.strayd.spec.Service;

/** The daemon itself. */
public record DaemonRoutes(
        Overview overview,
        Triage triage,
        Barrier barrier,
        Doctor doctor,
        ConfigFile config,
        Services services,
        int port)
        implements Router.Routes {
    @Override
    public void declare(Router router) {
        router.get("/health", request -> request.reply(overview.health()));
        router.get("/status", request -> request.reply(overview.status(port)));
        router.get(
                "/openapi.yaml",
                request -> request.context()
                        .contentType("application/yaml")
                        .result(requireNonNull(Health.class.getResourceAsStream("/openapi.yaml"))));
        router.post(
                "/settle",
                request -> {
                    barrier.settle(!request.flag("skip_texts"));
                    request.reply(overview.health());
                },
                "skip_texts");
        router.list("/attention", request -> request.replyPaged(triage.list()));
        router.list("/warnings", request -> request.replyPaged(overview.warnings()));
        router.list("/doctor", request -> request.replyPaged(doctor.examine()));
        router.get("/config", request -> request.reply(config.describe()));
        router.post("/config/reload", request -> {
            config.reloadIfChanged();
            request.reply(config.describe());
        });
        router.post(
                "/service/install", request -> request.reply(services.install(request.body(Service.Request.class))));
        router.post(
                "/service/uninstall",
                request -> request.reply(services.uninstall(request.body(Service.Request.class))));
    }
}
