package dev.strayd.paths.transfer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.strayd.api.Router;
import dev.strayd.disk.DirectoryIdentity;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.disk.TimedPathProbe;
import dev.strayd.paths.Frecency;
import dev.strayd.paths.PathRow;
import dev.strayd.paths.PathStore;
import dev.strayd.paths.PathTable;
import dev.strayd.paths.TrashTable.TrashedRow;
import dev.strayd.spec.PathImport;
import dev.strayd.spec.PathImport.Tool;
import dev.strayd.spec.Places;
import dev.strayd.spec.ProblemException;
import dev.strayd.store.Page;
import dev.strayd.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Serves {@code /paths/import}: checks another tool's paths, imports them, and never changes that tool's files. */
public final class PathImporter implements Router.Routes {
    private static final int ERRORS_SHOWN = 5;

    private final PathStore store;
    private final TimedPathProbe probe;
    private final Places places;
    private final StateFiles stateFiles;

    public PathImporter(PathStore store, TimedPathProbe probe, Places places, StateFiles stateFiles) {
        this.store = store;
        this.probe = probe;
        this.places = places;
        this.stateFiles = stateFiles;
    }

    @Override
    public void declare(Router router) {
        router.post("/paths/import", request -> run(request.body(PathImport.Request.class)));
    }

    private PathImport run(PathImport.Request request) {
        Map<String, String> environment = requireNonNullElse(request.environment(), Map.of());
        String home = requireNonNullElse(environment.get("HOME"), "");
        var defaults = new DefaultImportFiles(home.matches("/[^\0]*") ? Path.of(home) : places.home(), environment);
        Path file = RealPaths.ofDirectory(fileOf(request, defaults));
        Path domaHome = request.file() == null ? defaults.domaHome() : requireNonNull(file.getParent());
        var imported = new ImportedPaths(store.now());
        Tool tool = read(file, request.tool(), domaHome, imported);
        List<String> errors = imported.errors;
        if (!errors.isEmpty() && (!request.skipBad() || imported.paths.isEmpty())) {
            List<String> others = new Page(ERRORS_SHOWN, 1).of(errors);
            String remedy =
                    others.stream().map(error -> "Also " + error + "\n").collect(joining()) + "Nothing was imported."
                            + (imported.paths.isEmpty() ? "" : " With --skip-bad, the other entries are.");
            throw ProblemException.badInput("bad_import", file + ", " + errors.get(0), remedy);
        }
        List<PathRow> rows = ageRanks(resolveLinks(imported.paths));
        List<String> skipped =
                Stream.concat(errors.stream(), imported.trashErrors.stream()).toList();
        return merge(request, rows, imported.trash).report(file, tool, skipped, request.dryRun());
    }

    /** Runs one import at a time, since the steps of two would interleave. */
    private synchronized ImportMerger merge(PathImport.Request request, List<PathRow> rows, List<TrashedRow> trash) {
        var merger = new ImportMerger();
        var steps = new ArrayList<>(
                request.replace() ? merger.replacing(store.read(PathTable::all), rows) : merger.merging(rows));
        if (!trash.isEmpty()) {
            steps.addAll(merger.addingToTrash(store.listTrash(), trash));
        }
        store.editInSteps(request.dryRun(), steps);
        return merger;
    }

    private static Path fileOf(PathImport.Request request, DefaultImportFiles defaults) {
        if (request.file() != null) {
            return Files.isDirectory(request.file()) ? request.file().resolve("doma.db") : request.file();
        }
        if (request.tool() == null) {
            throw ProblemException.badInput(
                    "bad_import", "neither a file nor a tool is named", "Name one: doma, zoxide, z or autojump.");
        }
        return defaults.of(request.tool());
    }

    /** Reads a file and returns the tool that wrote it. With doma's database, reads the trash in {@code domaHome}. */
    private Tool read(Path file, @Nullable Tool named, Path domaHome, ImportedPaths imported) {
        byte[] bytes = bytesOf(file)
                .orElseThrow(() ->
                        ProblemException.notFound("not_found", "there is no " + file, "Name the file to import."));
        if ((named == null ? ZoxideFile.looksLike(bytes) : named == Tool.ZOXIDE) && bytes.length > 0) {
            ZoxideFile.read(file, bytes, imported);
            return Tool.ZOXIDE;
        }
        if (DomaDatabase.looksLike(bytes)) {
            DomaDatabase.read(file, imported);
            Path trash = RealPaths.ofDirectory(domaHome.resolve("trash.jsonl"));
            bytesOf(trash).ifPresent(lines -> DomaExport.readTrash(textOf(trash, lines), imported));
            return Tool.DOMA;
        }
        String text = textOf(file, bytes);
        if (text.isBlank()) {
            throw ImportedPaths.unreadable(file, "it is empty");
        }
        Tool tool = named == null ? ZAndAutojumpParser.toolOf(text).orElse(Tool.DOMA) : named;
        if (tool == Tool.Z) {
            ZAndAutojumpParser.readZ(text, imported);
        } else if (tool == Tool.AUTOJUMP) {
            Predicate<Path> exists = path -> probe.directories(List.of(path)).contains(Optional.of(true));
            ZAndAutojumpParser.readAutojump(text, imported, exists);
        } else if (file.toString().endsWith(".jsonl")) {
            DomaExport.readTrash(text, imported);
        } else {
            DomaExport.read(file, text, imported);
        }
        return tool;
    }

    /** Scales down only the imported ranks. Ageing the registered paths too would shrink them at every import. */
    private static List<PathRow> ageRanks(Collection<PathRow> rows) {
        double total = rows.stream().mapToDouble(row -> row.frecency().rank()).sum();
        double factor = Frecency.ageingFactor(total);
        return rows.stream()
                .map(row -> row.withFrecency(row.frecency().times(factor)))
                .toList();
    }

    /** Resolves the links in imported paths, and merges the entries that turn out to be the same directory. */
    private Collection<PathRow> resolveLinks(List<PathRow> rows) {
        record RealDirectory(Path path, Optional<DirectoryIdentity> identity) {}
        List<Path> paths = rows.stream().map(PathRow::path).toList();
        List<Optional<RealDirectory>> found = probe.ask(paths, path -> {
            Path real = RealPaths.ofDirectory(path);
            return Optional.of(new RealDirectory(real, DirectoryIdentity.of(real)));
        });
        var byPath = new LinkedHashMap<Path, PathRow>();
        for (int index = 0; index < rows.size(); index++) {
            var unresolved = new RealDirectory(paths.get(index).normalize(), Optional.empty());
            RealDirectory real = found.get(index).orElse(unresolved);
            if (!stateFiles.contains(real.path)) {
                byPath.merge(real.path, rows.get(index).movedTo(real.path, real.identity), PathRow::mergedWith);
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
