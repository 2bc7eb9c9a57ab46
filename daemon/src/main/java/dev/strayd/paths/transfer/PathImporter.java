package dev.strayd.paths.transfer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.strayd.disk.DirectoryIdentity;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.paths.Frecency;
import dev.strayd.paths.PathQueries;
import dev.strayd.paths.PathRow;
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
public record PathImporter(PathQueries paths, Places places, StateFiles stateFiles) {
    private static final int FAULTS_SHOWN = 5;

    public PathImport run(PathImport.Request request) {
        Map<String, String> environment = requireNonNullElse(request.environment(), Map.of());
        Path home = Optional.ofNullable(environment.get("HOME"))
                .filter(value -> value.matches("/[^\0]*"))
                .map(Path::of)
                .orElse(places.home());
        var usual = new DefaultImportFiles(home, environment);
        Path file = RealPaths.ofDirectory(fileOf(request, usual));
        var imported = new ImportedPaths(paths.store().now());
        PathImport.Tool tool = read(
                file,
                Optional.ofNullable(request.tool()),
                request.file() == null ? usual.domaHome() : requireNonNull(file.getParent()),
                imported);
        if (!imported.faults.isEmpty() && (!request.skipBad() || imported.paths.isEmpty())) {
            String others = imported.faults.stream()
                    .skip(1)
                    .limit(FAULTS_SHOWN)
                    .map(fault -> "Also " + fault + "\n")
                    .collect(joining());
            throw ProblemException.badInput(
                    "bad_import",
                    file + ", " + imported.faults.get(0),
                    others + "Nothing was imported."
                            + (imported.paths.isEmpty() ? "" : " With --skip-bad, the other entries are."));
        }
        Collection<PathRow> paths = aged(canonical(imported.paths));
        List<String> skipped = Stream.concat(imported.faults.stream(), imported.trashFaults.stream())
                .toList();
        Function<ImportMerger, PathImport> takeIn = merger -> {
            if (request.replace()) {
                merger.replaceWith(paths);
            } else {
                merger.merge(paths);
            }
            merger.keep(imported.trash);
            return merger.report(file, tool, skipped, request.dryRun());
        };
        return this.paths
                .store()
                .edit(
                        request.dryRun(),
                        edit -> Database.withLargeCache(
                                edit.table().handle(), () -> takeIn.apply(new ImportMerger(edit))));
    }

    private static Path fileOf(PathImport.Request request, DefaultImportFiles usual) {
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
    private PathImport.Tool read(Path file, Optional<PathImport.Tool> named, Path domaHome, ImportedPaths imported) {
        byte[] bytes = bytesOf(file)
                .orElseThrow(() ->
                        ProblemException.notFound("not_found", "there is no " + file, "Name the file to import."));
        if (named.map(tool -> tool == PathImport.Tool.ZOXIDE).orElse(ZoxideFile.looksLike(bytes)) && bytes.length > 0) {
            ZoxideFile.read(file, bytes, imported);
            return PathImport.Tool.ZOXIDE;
        }
        if (DomaDatabase.looksLike(bytes)) {
            DomaDatabase.read(file, imported);
            Path trash = RealPaths.ofDirectory(domaHome.resolve("trash.jsonl"));
            bytesOf(trash).ifPresent(lines -> DomaExport.readTrash(textOf(trash, lines), imported));
            return PathImport.Tool.DOMA;
        }
        String text = textOf(file, bytes);
        if (text.isBlank()) {
            throw ImportedPaths.unreadable(file, "it is empty");
        }
        PathImport.Tool tool = named.or(() -> ZAndAutojumpParser.toolOf(text)).orElse(PathImport.Tool.DOMA);
        switch (tool) {
            case Z -> ZAndAutojumpParser.readZ(text, imported);
            case AUTOJUMP ->
                ZAndAutojumpParser.readAutojump(
                        text,
                        imported,
                        path -> this.paths.probe().directories(List.of(path)).contains(Optional.of(true)));
            default -> {
                if (file.toString().endsWith(".jsonl")) {
                    DomaExport.readTrash(text, imported);
                } else {
                    DomaExport.read(file, text, imported);
                }
            }
        }
        return tool;
    }

    /** Among themselves only: ageing the registered paths too would shrink those at each import. */
    private static List<PathRow> aged(Collection<PathRow> paths) {
        double factor = Frecency.ageing(
                paths.stream().mapToDouble(one -> one.frecency().rank()).sum());
        return paths.stream()
                .map(one -> one.with(new Frecency(
                        one.frecency().rank() * factor, one.frecency().last())))
                .toList();
    }

    /** Two entries that are one directory through a link become one. */
    private Collection<PathRow> canonical(List<PathRow> paths) {
        record Place(Path path, Optional<DirectoryIdentity> birthmark) {}
        List<Optional<Place>> found = this.paths
                .probe()
                .ask(paths.stream().map(PathRow::path).toList(), path -> {
                    Path real = RealPaths.ofDirectory(path);
                    return Optional.of(new Place(real, DirectoryIdentity.of(real)));
                });
        var byPath = new LinkedHashMap<Path, PathRow>();
        for (int index = 0; index < paths.size(); index++) {
            Place place =
                    found.get(index).orElse(new Place(paths.get(index).path().normalize(), Optional.empty()));
            if (!stateFiles.contains(place.path())) {
                byPath.merge(place.path(), paths.get(index).at(place.path(), place.birthmark()), PathRow::absorbing);
            }
        }
        return byPath.values();
    }

    private Optional<byte[]> bytesOf(Path file) {
        stateFiles.requireOutside(file);
        try {
            return FileSnapshot.of(file).map(FileSnapshot::bytes);
        } catch (IOException e) {
            throw IoErrors.problem(file, e);
        }
    }

    private static String textOf(Path file, byte[] bytes) {
        return Text.read(bytes)
                .orElseThrow(() -> ImportedPaths.unreadable(file, "it is not a file of doma, zoxide, z or autojump"));
    }
}
