package dev.strayd.rules.live;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.strayd.disk.FileContent;
import dev.strayd.outputs.OutputService;
import dev.strayd.rules.generate.OutputKind;
import dev.strayd.rules.plan.GeneratedFileHistory;
import dev.strayd.rules.plan.GeneratedFileRecord;
import dev.strayd.spec.Names;
import dev.strayd.spec.RulesRequest;
import dev.strayd.store.Columns;
import dev.strayd.store.Database;
import dev.strayd.store.DirectoryMoves;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.StatementContext;

/** Stores the projects whose rules were applied, and a record of each generated file. */
final class RulesStore implements GeneratedFileHistory {
    record ProjectRow(Path path, RulesRequest request, boolean watched) {}

    private final Database database;
    private final ObjectMapper json = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    RulesStore(Database database) {
        this.database = database;
    }

    @Override
    public Map<Path, GeneratedFileRecord> recordsOf(Path project) {
        return database.read(handle -> handle.select(
                        "SELECT * FROM rules_outputs WHERE project = ?", project.toString())
                .map((row, context) -> Map.entry(Columns.path(row, "path"), recordIn(row)))
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    Optional<Path> projectOf(Path output) {
        return database.read(
                handle -> handle.select("SELECT project FROM rules_outputs WHERE path = ?", output.toString())
                        .map((row, context) -> Columns.path(row, "project"))
                        .findOne());
    }

    Optional<ProjectRow> project(Path path) {
        return database.read(handle -> handle.select("SELECT * FROM rules_projects WHERE path = ?", path.toString())
                .map(this::projectIn)
                .findOne());
    }

    /** Returns every project whose rules were applied, watched or not. */
    List<ProjectRow> all() {
        return database.read(handle -> handle.select("SELECT * FROM rules_projects")
                .map(this::projectIn)
                .list());
    }

    List<ProjectRow> watched() {
        return all().stream().filter(ProjectRow::watched).toList();
    }

    void put(ProjectRow project) {
        database.update(handle -> handle.execute(
                "INSERT OR REPLACE INTO rules_projects VALUES (?, ?, ?)",
                project.path().toString(),
                text(project.request()),
                project.watched()));
    }

    /** Updates the paths in the stored requests of moving projects. It must run before their rows are moved. */
    void rewriteRequests(Handle handle, DirectoryMoves moves) {
        for (Path path : moves.within(handle, "rules_projects", "path")) {
            RulesRequest request = handle.select("SELECT * FROM rules_projects WHERE path = ?", path.toString())
                    .map(this::projectIn)
                    .one()
                    .request();
            handle.execute(
                    "UPDATE rules_projects SET request = ? WHERE path = ?",
                    text(request.moved(moves::apply)),
                    path.toString());
        }
    }

    /** Stores records durably. This comes before any file is touched, as a revert restores the originals from them. */
    void remember(Path project, Map<Path, GeneratedFileRecord> origins, Set<Path> newDirectories) {
        if (origins.isEmpty() && newDirectories.isEmpty()) {
            return;
        }
        database.writeDurably(handle -> {
            newDirectories.forEach(
                    path -> handle.execute("INSERT OR IGNORE INTO rules_directories VALUES (?)", path.toString()));
            origins.forEach((path, generated) -> {
                OutputService.claim(handle, path);
                handle.createUpdate("INSERT OR REPLACE INTO rules_outputs VALUES (?, ?, ?, ?, ?, ?)")
                        .bind(0, path.toString())
                        .bind(1, project.toString())
                        .bind(2, Names.of(generated.kind()))
                        .bind(3, String.join(",", new TreeSet<>(generated.agents())))
                        .bind(4, generated.original().map(FileContent::bytes).orElse(null))
                        .bind(5, generated.backup().map(Path::toString).orElse(null))
                        .execute();
            });
            return true;
        });
    }

    void forget(Collection<Path> outputs) {
        for (Path path : outputs) {
            database.update(handle -> {
                handle.execute("DELETE FROM rules_outputs WHERE path = ?", path.toString());
                OutputService.release(handle, path);
            });
        }
    }

    /** Forgets a directory, and returns whether strayd had created it. */
    boolean forgetDirectory(Path path) {
        return database.write(
                handle -> handle.execute("DELETE FROM rules_directories WHERE path = ?", path.toString()) > 0);
    }

    String text(RulesRequest request) {
        try {
            return json.writeValueAsString(request);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }

    RulesRequest requestIn(ResultSet row) throws SQLException {
        try {
            return json.readValue(row.getString("request"), RulesRequest.class);
        } catch (JsonProcessingException e) {
            throw new SQLException(e);
        }
    }

    private ProjectRow projectIn(ResultSet row, StatementContext unused) throws SQLException {
        return new ProjectRow(Columns.path(row, "path"), requestIn(row), row.getBoolean("watched"));
    }

    /** Reads a record. The driver gives null bytes for an empty blob too, so absence is tested as a string. */
    private static GeneratedFileRecord recordIn(ResultSet row) throws SQLException {
        Optional<FileContent> original = row.getString("original") == null
                ? Optional.empty()
                : Optional.of(new FileContent(requireNonNullElse(row.getBytes("original"), new byte[0])));
        return new GeneratedFileRecord(
                Names.parse(OutputKind.class, row.getString("kind")),
                Stream.of(row.getString("agents").split(",", -1))
                        .filter(id -> !id.isEmpty())
                        .collect(toSet()),
                original,
                Optional.ofNullable(row.getString("backup")).map(Path::of));
    }
}
