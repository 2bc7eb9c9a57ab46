package dev.strayd.outputs;

import dev.strayd.api.ApiRequest;
import dev.strayd.api.Feature;
import dev.strayd.api.Router;
import dev.strayd.disk.RealPaths;
import dev.strayd.spec.Drift;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;

/** Owns {@code /drift}, and hands each edited output to the feature that writes it. */
public final class DriftFeature implements Feature {
    private final List<DriftResolver> resolvers;

    public DriftFeature(List<DriftResolver> resolvers) {
        this.resolvers = resolvers;
    }

    @Override
    public void declare(Router router) {
        router.list("/drift", request -> allDrift());
        router.get("/drift/diff", request -> resolve(request.requiredPath("path"), DriftResolver::diff), "path");
        router.post("/drift/adopt", request -> adopt(request.body(Drift.Adopt.class)));
        router.post("/drift/overwrite", request -> resolve(chosenFile(request), DriftResolver::overwrite));
    }

    private List<Drift> allDrift() {
        return resolvers.stream().flatMap(resolver -> resolver.list().stream()).toList();
    }

    private Drift.Adopted adopt(Drift.Adopt request) {
        return resolve(
                request.path(),
                (resolver, file) -> resolver.adopt(
                        new Drift.Adopt(file, request.into(), request.base(), request.dryRun()), this::readersOf));
    }

    private List<Path> readersOf(Path source) {
        Path real = RealPaths.of(source);
        return resolvers.stream()
                .flatMap(resolver -> resolver.readersOf(real).stream())
                .sorted()
                .toList();
    }

    private static Path chosenFile(ApiRequest request) throws IOException {
        return request.body(Drift.Choice.class).path();
    }

    private <T> T resolve(Path file, BiFunction<DriftResolver, Path, T> action) {
        Path real = RealPaths.of(file);
        return action.apply(DriftResolver.of(resolvers, real), real);
    }
}
