package dev.strayd.paths.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.strayd.api.ApiRequest;
import dev.strayd.api.Router;
import dev.strayd.concurrent.Worker;
import dev.strayd.disk.FileContent;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.formats.YamlFormat;
import dev.strayd.git.GitLayout;
import dev.strayd.outputs.FileChange;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.paths.PathFilter;
import dev.strayd.paths.PathRow;
import dev.strayd.paths.PathStore;
import dev.strayd.spec.Names;
import dev.strayd.spec.PathExport;
import dev.strayd.spec.PathExport.Syntax;
import dev.strayd.spec.TaggedPath;
import dev.strayd.spec.Write;
import dev.strayd.store.Page;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Serves {@code /paths/export}: the paths, without expired tags or trash, in a form that strayd and doma import. */
public final class PathExporter implements Router.Routes {
    private final PathStore store;
    private final StateFiles stateFiles;
    private final SafeWriter writer;
    private final Worker writes;

    public PathExporter(PathStore store, StateFiles stateFiles, SafeWriter writer, Worker writes) {
        this.store = store;
        this.stateFiles = stateFiles;
        this.writer = writer;
        this.writes = writes;
    }

    @Override
    public void declare(Router router) {
        router.raw("/paths/export", this::reply, "format");
        router.post("/paths/export", request -> write(request.body(PathExport.Request.class)));
    }

    private void reply(ApiRequest request) {
        Syntax syntax = request.choice("format", Syntax.class).orElse(Syntax.JSON);
        request.context().contentType("application/" + Names.of(syntax)).result(format(allRows(), syntax));
    }

    /** Writes the export to a file through {@link SafeWriter}, so that undo can restore a file that it replaces. */
    private PathExport write(PathExport.Request request) {
        Path file = RealPaths.of(request.file());
        boolean yaml = file.toString().endsWith(".yml") || file.toString().endsWith(".yaml");
        List<PathRow> rows = allRows();
        var content =
                new FileContent(format(rows, requireNonNullElse(request.format(), yaml ? Syntax.YAML : Syntax.JSON)));
        stateFiles.requireOutside(file);
        GitLayout.requireOutsideGit(file);
        return writes.call(() -> {
            try {
                Optional<FileSnapshot> before = FileSnapshot.of(file);
                boolean current = before.map(FileSnapshot::content).equals(Optional.of(content));
                Write write =
                        current ? null : writer.apply(FileChange.write(file, before, content, Write.Cause.EXPORT));
                return new PathExport(file, rows.size(), write);
            } catch (IOException e) {
                throw IoErrors.problem(file, e);
            }
        });
    }

    private List<PathRow> allRows() {
        return store.find(PathFilter.ALL, TaggedPath.Order.PATH, Page.ALL);
    }

    /** Formats the export. In JSON each entry gets a line of its own, which suits grep and diff. */
    private byte[] format(List<PathRow> rows, Syntax syntax) {
        ObjectNode export = DomaExport.write(rows, store.now());
        if (syntax == Syntax.YAML) {
            return YamlFormat.dump(export).getBytes(UTF_8);
        }
        Stream<JsonNode> entries = export.remove("entries").valueStream();
        String lines = entries.map(entry -> "\n " + entry).collect(joining(","));
        return (export.putRawValue("entries", new RawValue("[" + lines + "\n]")) + "\n").getBytes(UTF_8);
    }
}
