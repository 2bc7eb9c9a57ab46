package dev.strayd.paths.transfer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.strayd.disk.Birthmark;
import dev.strayd.disk.Faults;
import dev.strayd.disk.OwnFiles;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.Snapshot;
import dev.strayd.paths.Catalogue;
import dev.strayd.paths.Registration;
import dev.strayd.paths.Usage;
import dev.strayd.spec.PathImport;
import dev.strayd.spec.Places;
import dev.strayd.spec.ProblemException;
import dev.strayd.store.Database;
import dev.strayd.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Brings in the paths of another tool, all or none. Its files are only read. */
public record Imports(Catalogue catalogue, Places places, OwnFiles ownFiles) {
    private static final int FAULTS_SHOWN = 5;

    public PathImport run(PathImport.Request request) {
        Map<String, String> environment = requireNonNullElse(request.environment(), Map.of());
        Path home = Optional.ofNullable(environment.get("HOME"))
                .filter(value -> value.matches("/[^\0]*"))
                .map(Path::of)
                .orElse(places.home());
        var usual = new UsualPlaces(home, environment);
        Path file = RealPaths.ofDirectory(fileOf(request, usual));
        var haul = new Haul(catalogue.store().now());
        PathImport.Tool tool = read(
                file,
                Optional.ofNullable(request.tool()),
                request.file() == null ? usual.domaHome() : requireNonNull(file.getParent()),
                haul);
        if (!haul.faults.isEmpty() && (!request.skipBad() || haul.paths.isEmpty())) {
            String others = haul.faults.stream()
                    .skip(1)
                    .limit(FAULTS_SHOWN)
                    .map(fault -> "Also " + fault + "\n")
                    .collect(joining());
            throw ProblemException.badInput(
                    "bad_import",
                    file + ", " + haul.faults.get(0),
                    others + "Nothing was imported."
                            + (haul.paths.isEmpty() ? "" : " With --skip-bad, the other entries are."));
        }
        Collection<Registration> paths = aged(canonical(haul.paths));
        List<String> skipped =
                Stream.concat(haul.faults.stream(), haul.trashFaults.stream()).toList();
        Function<Intake, PathImport> takeIn = intake -> {
            if (request.replace()) {
                intake.replaceWith(paths);
            } else {
                intake.merge(paths);
            }
            intake.keep(haul.trash);
            return intake.report(file, tool, skipped, request.dryRun());
        };
        return catalogue
                .store()
                .edit(
                        request.dryRun(),
                        edit -> Database.withLargeCache(edit.table().handle(), () -> takeIn.apply(new Intake(edit))));
    }

    private static Path fileOf(PathImport.Request request, UsualPlaces usual) {
        if (request.file() != null) {
            return Files.isDirectory(request.file()) ? request.file().resolve("doma.db") : request.file();
        }
        if (request.tool() == null) {
            throw ProblemException.badInput(
                    "bad_import", "neither a file nor a tool is named", "Name one: doma, zoxide, z or autojump.");
        }
        return usual.of(request.tool());
    }

    /** @param domaHome where the trash is, should the file be doma's database */
    private PathImport.Tool read(Path file, Optional<PathImport.Tool> named, Path domaHome, Haul haul) {
        byte[] bytes = bytesOf(file)
                .orElseThrow(() ->
                        ProblemException.notFound("not_found", "there is no " + file, "Name the file to import."));
        if (named.map(tool -> tool == PathImport.Tool.ZOXIDE).orElse(ZoxideFile.looksLike(bytes)) && bytes.length > 0) {
            ZoxideFile.read(file, bytes, haul);
            return PathImport.Tool.ZOXIDE;
        }
        if (DomaDatabase.looksLike(bytes)) {
            DomaDatabase.read(file, haul);
            Path trash = RealPaths.ofDirectory(domaHome.resolve("trash.jsonl"));
            bytesOf(trash).ifPresent(lines -> DomaExport.readTrash(textOf(trash, lines), haul));
            return PathImport.Tool.DOMA;
        }
        String text = textOf(file, bytes);
        if (text.isBlank()) {
            throw Haul.unreadable(file, "it is empty");
        }
        PathImport.Tool tool = named.or(() -> LineFiles.toolOf(text)).orElse(PathImport.Tool.DOMA);
        switch (tool) {
            case Z -> LineFiles.readZ(text, haul);
            case AUTOJUMP ->
                LineFiles.readAutojump(
                        text,
                        haul,
                        path -> catalogue.probe().directories(List.of(path)).contains(Optional.of(true)));
            default -> {
                if (file.toString().endsWith(".jsonl")) {
                    DomaExport.readTrash(text, haul);
                } else {
                    DomaExport.read(file, text, haul);
                }
            }
        }
        return tool;
    }

    /** Among themselves only: ageing the registered paths too would shrink those at each import. */
    private static List<Registration> aged(Collection<Registration> paths) {
        double factor = Usage.ageing(
                paths.stream().mapToDouble(one -> one.usage().rank()).sum());
        return paths.stream()
                .map(one -> one.with(
                        new Usage(one.usage().rank() * factor, one.usage().last())))
                .toList();
    }

    /** Two entries that are one directory through a link become one. */
    private Collection<Registration> canonical(List<Registration> paths) {
        record Place(Path path, Optional<Birthmark> birthmark) {}
        List<Optional<Place>> found = catalogue
                .probe()
                .ask(paths.stream().map(Registration::path).toList(), path -> {
                    Path real = RealPaths.ofDirectory(path);
                    return Optional.of(new Place(real, Birthmark.of(real)));
                });
        var byPath = new LinkedHashMap<Path, Registration>();
        for (int index = 0; index < paths.size(); index++) {
            Place place =
                    found.get(index).orElse(new Place(paths.get(index).path().normalize(), Optional.empty()));
            if (!ownFiles.contains(place.path())) {
                byPath.merge(
                        place.path(), paths.get(index).at(place.path(), place.birthmark()), Registration::absorbing);
            }
        }
        return byPath.values();
    }

    private Optional<byte[]> bytesOf(Path file) {
        ownFiles.requireOutside(file);
        try {
            return Snapshot.of(file).map(Snapshot::bytes);
        } catch (IOException e) {
            throw Faults.problem(file, e);
        }
    }

    private static String textOf(Path file, byte[] bytes) {
        return Text.read(bytes)
                .orElseThrow(() -> Haul.unreadable(file, "it is not a file of doma, zoxide, z or autojump"));
    }
}
