package dev.strayd.paths.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.strayd.concurrent.Worker;
import dev.strayd.disk.Content;
import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.disk.StateFiles;
import dev.strayd.formats.YamlFormat;
import dev.strayd.git.GitLayout;
import dev.strayd.outputs.FileChange;
import dev.strayd.outputs.SafeWriter;
import dev.strayd.paths.PathFilter;
import dev.strayd.paths.PathQueries;
import dev.strayd.paths.PathRow;
import dev.strayd.spec.PathExport;
import dev.strayd.spec.TaggedPath;
import dev.strayd.spec.Write;
import dev.strayd.store.Page;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The paths as a text that both strayd and doma import. Expired tags and the trash are left out. */
public record PathExporter(PathQueries paths, StateFiles stateFiles, SafeWriter writer, Worker writes) {
    public PathExporter(PathQueries paths, SafeWriter writer, Worker writes) {
        this(paths, writer.stateFiles(), writer, writes);
    }

    public String text(PathExport.Syntax syntax) {
        return text(all(), syntax);
    }

    /** Through the write path, so a file that was there can be had back. */
    public PathExport write(PathExport.Request request) {
        Path file = RealPaths.of(request.file());
        boolean yaml = file.toString().endsWith(".yml") || file.toString().endsWith(".yaml");
        List<PathRow> paths = all();
        var content = new Content(text(
                        paths,
                        requireNonNullElse(request.format(), yaml ? PathExport.Syntax.YAML : PathExport.Syntax.JSON))
                .getBytes(UTF_8));
        stateFiles.requireOutside(file);
        GitLayout.requireOutsideGit(file);
        return writes.call(() -> {
            try {
                Optional<FileSnapshot> before = FileSnapshot.of(file);
                boolean current = before.map(FileSnapshot::content).equals(Optional.of(content));
                return new PathExport(
                        file,
                        paths.size(),
                        current ? null : writer.apply(FileChange.write(file, before, content, Write.Cause.EXPORT)));
            } catch (IOException e) {
                throw IoErrors.problem(file, e);
            }
        });
    }

    private List<PathRow> all() {
        return paths.find(PathFilter.ALL, TaggedPath.Order.PATH, Page.ALL);
    }

    /** As JSON an entry has a line of its own, which suits grep and diff. */
    private String text(List<PathRow> paths, PathExport.Syntax syntax) {
        ObjectNode export = DomaExport.write(paths, this.paths.store().now());
        if (syntax == PathExport.Syntax.YAML) {
            return YamlFormat.dump(export);
        }
        String entries = export.remove("entries")
                .valueStream()
                .map(entry -> "\n " + entry)
                .collect(joining(","));
        return export.putRawValue("entries", new RawValue("[" + entries + "\n]")) + "\n";
    }
}
