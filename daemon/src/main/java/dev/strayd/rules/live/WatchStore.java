package dev.strayd.rules.live;

import static java.util.stream.Collectors.toMap;

import dev.strayd.disk.RealPaths;
import dev.strayd.git.GitDirectoryIdentity;
import dev.strayd.git.WorkTree;
import dev.strayd.outputs.OutputService;
import dev.strayd.spec.RulesRequest;
import dev.strayd.store.Columns;
import dev.strayd.store.Database;
import dev.strayd.store.DirectoryMoves;
import dev.strayd.store.Subtree;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/** Stores what {@code rules watch} was granted to, and the work tree that each project lies in. */
final class WatchStore {
    /**
     * One project of a repository, whichever work tree it is checked out in.
     *
     * @param repository the Git directory that the work trees share
     * @param folder the project, relative to the top of a work tree
     */
    record RepositoryFolder(Path repository, Path folder) {
        static RepositoryFolder of(Path project, WorkTree tree) {
            return new RepositoryFolder(tree.commonDirectory(), tree.top().relativize(project));
        }
    }

    /** A watch of a repository's project. {@code top} is the work tree in which the request was made. */
    record GrantRow(RepositoryFolder scope, String identity, Path top, RulesRequest request) {
        /** Whether the repository at the grant's path is still the one that it was made to. */
        boolean stands() {
            return GitDirectoryIdentity.of(scope.repository()).equals(Optional.of(identity));
        }

        /** Returns the request for a work tree, which uses its own copy of a settings file if it has one. */
        RulesRequest requestFor(WorkTree tree) {
            return request.moved(path -> Optional.of(path)
                            .filter(inside -> inside.startsWith(top))
                            .map(inside -> tree.top().resolve(top.relativize(inside)))
                            .filter(Files::exists)
                            .orElse(path))
                    .in(tree.top().resolve(scope.folder()));
        }
    }

    /** A project in one work tree, which is known by its Git directory and that directory's identity. */
    record TreeRow(Path project, RepositoryFolder scope, Path gitDirectory, String identity) {
        static TreeRow of(Path project, WorkTree tree) {
            String identity = GitDirectoryIdentity.of(tree.gitDirectory()).orElse("");
            return new TreeRow(project, RepositoryFolder.of(project, tree), tree.gitDirectory(), identity);
        }

        Path top() {
            return RealPaths.upwardsFrom(project)
                    .filter(above -> above.resolve(scope.folder()).equals(project))
                    .findFirst()
                    .orElse(project);
        }

        boolean isLinked() {
            return !gitDirectory.equals(scope.repository());
        }

        /** Whether the project's path still lies in this very work tree. */
        boolean isInPlace() {
            return WorkTree.containing(project)
                            .filter(tree -> tree.gitDirectory().equals(gitDirectory))
                            .isPresent()
                    && GitDirectoryIdentity.of(gitDirectory).equals(Optional.of(identity));
        }
    }

    private final Database database;
    private final RulesStore projects;

    WatchStore(Database database, RulesStore projects) {
        this.database = database;
        this.projects = projects;
    }

    Map<RepositoryFolder, GrantRow> grants() {
        return database.read(handle -> handle.select("SELECT * FROM rules_grants")
                .map((row, context) -> new GrantRow(
                        scopeIn(row), row.getString("identity"), Columns.path(row, "top"), projects.requestIn(row)))
                .collect(toMap(GrantRow::scope, grant -> grant)));
    }

    Map<Path, TreeRow> trees() {
        return database.read(handle -> handle.select("SELECT * FROM rules_trees")
                .map((row, context) -> new TreeRow(
                        Columns.path(row, "project"),
                        scopeIn(row),
                        Columns.path(row, "git_directory"),
                        row.getString("identity")))
                .collect(toMap(TreeRow::project, tree -> tree)));
    }

    /** Returns the identity that a project's rules folder had when the project was last seen outside Git. */
    Optional<String> rulesFolderOf(Path project) {
        return database.read(
                handle -> handle.select("SELECT identity FROM rules_folders WHERE project = ?", project.toString())
                        .mapTo(String.class)
                        .findOne());
    }

    void put(GrantRow grant) {
        database.update(handle -> handle.execute(
                "INSERT OR REPLACE INTO rules_grants VALUES (?, ?, ?, ?, ?)",
                grant.scope().repository().toString(),
                grant.scope().folder().toString(),
                grant.identity(),
                grant.top().toString(),
                projects.text(grant.request())));
    }

    void put(TreeRow tree) {
        database.update(handle -> {
            remove(handle, tree.project());
            handle.execute(
                    "INSERT INTO rules_trees VALUES (?, ?, ?, ?, ?)",
                    tree.project().toString(),
                    tree.scope().repository().toString(),
                    tree.scope().folder().toString(),
                    tree.gitDirectory().toString(),
                    tree.identity());
        });
    }

    void putOutsideGit(Path project, String rulesFolder) {
        database.update(handle -> {
            remove(handle, project);
            handle.execute("INSERT INTO rules_folders VALUES (?, ?)", project.toString(), rulesFolder);
        });
    }

    /** Deletes a grant, and marks the project as not watched in each of its work trees. */
    void revoke(RepositoryFolder scope) {
        Object[] key = {scope.repository().toString(), scope.folder().toString()};
        database.update(handle -> {
            handle.execute("DELETE FROM rules_grants WHERE repository = ? AND folder = ?", key);
            handle.execute(
                    "UPDATE rules_projects SET watched = 0 WHERE path IN (SELECT project FROM rules_trees WHERE repository = ? AND folder = ?)",
                    key);
        });
    }

    /** Deletes all that is stored about a project and its generated files. The log keeps their writes. */
    void forget(Path project) {
        database.update(handle -> {
            handle.select("SELECT path FROM rules_outputs WHERE project = ?", project.toString())
                    .mapTo(String.class)
                    .list()
                    .forEach(output -> OutputService.release(handle, Path.of(output)));
            handle.execute("DELETE FROM rules_outputs WHERE project = ?", project.toString());
            handle.execute("DELETE FROM rules_projects WHERE path = ?", project.toString());
            handle.execute("DELETE FROM last_runs WHERE subject = ?", project.toString());
            Subtree.of(project)
                    .bind(handle.createUpdate("DELETE FROM rules_directories WHERE " + Subtree.SQL))
                    .execute();
            remove(handle, project);
        });
    }

    void applyMoves(Handle handle, DirectoryMoves moves) {
        for (Path top : moves.within(handle, "rules_grants", "top")) {
            handle.select("SELECT * FROM rules_grants WHERE top = ?", top.toString())
                    .map((row, context) -> Map.entry(row.getString("request"), projects.requestIn(row)))
                    .list()
                    .forEach(old -> handle.execute(
                            "UPDATE rules_grants SET request = ? WHERE request = ?",
                            projects.text(old.getValue().moved(moves::apply)),
                            old.getKey()));
        }
        Stream.of("repository", "top").forEach(column -> moves.rewrite(handle, "rules_grants", column));
        Stream.of("project", "repository", "git_directory")
                .forEach(column -> moves.rewrite(handle, "rules_trees", column));
        moves.rewrite(handle, "rules_folders", "project");
    }

    private static void remove(Handle handle, Path project) {
        handle.execute("DELETE FROM rules_trees WHERE project = ?", project.toString());
        handle.execute("DELETE FROM rules_folders WHERE project = ?", project.toString());
    }

    private static RepositoryFolder scopeIn(ResultSet row) throws SQLException {
        return new RepositoryFolder(Columns.path(row, "repository"), Columns.path(row, "folder"));
    }
}
