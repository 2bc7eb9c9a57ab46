package dev.strayd.health;

import static java.util.Objects.requireNonNull;

import dev.strayd.api.Router;
import dev.strayd.config.ConfigFile;
import dev.strayd.service.ServiceInstaller;
import dev.strayd.spec.Health;
import dev.strayd.spec.Service;

/** The daemon itself. */
public record DaemonRoutes(
        StatusService statusService,
        AttentionList attentionList,
        SettleService settleService,
        Doctor doctor,
        ConfigFile config,
        ServiceInstaller services,
        int port)
        implements Router.Routes {
    @Override
    public void declare(Router router) {
        router.get("/health", request -> statusService.health());
        router.get("/status", request -> statusService.status(port));
        router.raw(
                "/openapi.yaml",
                request -> request.context()
                        .contentType("application/yaml")
                        .result(requireNonNull(Health.class.getResourceAsStream("/openapi.yaml"))));
        router.post(
                "/settle",
                request -> {
                    settleService.settle(!request.flag("skip_texts"));
                    return statusService.health();
                },
                "skip_texts");
        router.list("/attention", request -> attentionList.list());
        router.list("/warnings", request -> statusService.warnings());
        router.list("/doctor", request -> doctor.examine());
        router.get("/config", request -> config.describe());
        router.post("/config/reload", request -> {
            config.reloadIfChanged();
            return config.describe();
        });
        router.post("/service/install", request -> services.install(request.body(Service.Request.class)));
        router.post("/service/uninstall", request -> services.uninstall(request.body(Service.Request.class)));
    }
}
