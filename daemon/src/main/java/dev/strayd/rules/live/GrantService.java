package dev.strayd.rules.live;

import dev.strayd.agent.RulesFolder;
import dev.strayd.disk.DirectoryIdentity;
import dev.strayd.disk.RealPaths;
import dev.strayd.git.GitDirectoryIdentity;
import dev.strayd.git.GitLayout;
import dev.strayd.git.WorkTree;
import dev.strayd.rules.live.RulesStore.ProjectRow;
import dev.strayd.rules.live.WatchStore.GrantRow;
import dev.strayd.rules.live.WatchStore.RepositoryFolder;
import dev.strayd.rules.live.WatchStore.TreeRow;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.RulesRequest;
import dev.strayd.watch.MountGuard;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Grants and revokes watches, and keeps the stored projects in step with each repository's work trees. Use it on the writes worker. */
final class GrantService {
    /** Stands for a rules folder that was missing, and matches no other. */
    private static final String NO_FOLDER = "";

    private final RulesStore projects;
    private final WatchStore store;
    private final RulesMoveListener moves;
    private final MountGuard mounts;

    GrantService(RulesStore projects, WatchStore store, RulesMoveListener moves, MountGuard mounts) {
        this.projects = projects;
        this.store = store;
        this.moves = moves;
        this.mounts = mounts;
    }

    /** Watches a project with these options, and if it lies in a repository, does so in all of its work trees. */
    void grant(Path project, RulesRequest request) {
        revoke(project);
        Optional<WorkTree> tree = treeOf(project);
        tree.ifPresentOrElse(
                found -> store.revoke(RepositoryFolder.of(project, found)),
                () -> store.putOutsideGit(project, rulesFolderOf(project)));
        projects.put(new ProjectRow(project, request, true));
        tree.ifPresent(found -> grantRepository(project, request, found));
    }

    /** Ends the watch of a project, in every work tree. */
    void revoke(Path project) {
        // A linked tree that was deleted has no say for its repository, whatever is at its path now.
        Optional.ofNullable(store.trees().get(project))
                .filter(tree -> !tree.isLinked() || tree.isInPlace())
                .ifPresent(tree -> store.revoke(tree.scope()));
        projects.project(project).ifPresent(row -> projects.put(new ProjectRow(project, row.request(), false)));
    }

    /** Stores a project whose rules were applied once. That must not replace the options with which it is watched. */
    void rememberApplied(Path project, RulesRequest request) {
        if (!isWatched(project)) {
            projects.put(new ProjectRow(project, request, false));
            treeOf(project).ifPresent(tree -> store.put(TreeRow.of(project, tree)));
        }
    }

    /** Brings the stored projects up to date with the work trees that have come, moved or gone. */
    void update() {
        Map<Path, TreeRow> trees = store.trees();
        projects.watched().stream()
                .filter(row -> !trees.containsKey(row.path()) && mounts.answers(row.path()))
                .forEach(this::followIntoGit);
        Map<RepositoryFolder, GrantRow> grants = store.grants();
        trees.values().stream().filter(tree -> isRemoved(tree, grants)).forEach(tree -> store.forget(tree.project()));
        for (GrantRow grant : grants.values()) {
            Path repository = grant.scope().repository();
            if (mounts.answers(repository) && grant.stands()) {
                // Until a new tree has an index, Git has not checked it out.
                coverAll(
                        grant,
                        WorkTree.linkedTo(repository, mounts::answers).stream()
                                .filter(WorkTree::hasIndex)
                                .toList());
            }
        }
    }

    /**
     * Passes the watch of a path on to the repository that has been started there, but not to one that took the project's
     * place. A watch that an earlier version stored has no record of its rules folder, and goes to the repository that is found.
     */
    private void followIntoGit(ProjectRow row) {
        // A clone makes its Git directory first, so a rules folder that is read first cannot pass for one outside Git.
        String now = rulesFolderOf(row.path());
        Optional<WorkTree> tree = treeOf(row.path());
        Optional<String> known = store.rulesFolderOf(row.path());
        if (tree.isEmpty()) {
            if (known.isEmpty() || (!now.equals(NO_FOLDER) && !now.equals(known.get()))) {
                store.putOutsideGit(row.path(), now);
            }
        } else if (known.isEmpty() || (!now.equals(NO_FOLDER) && now.equals(known.get()))) {
            grantRepository(row.path(), row.request(), tree.get());
        }
    }

    private void grantRepository(Path project, RulesRequest request, WorkTree tree) {
        String identity = GitDirectoryIdentity.of(tree.commonDirectory())
                .orElseThrow(() ->
                        ProblemException.notFound("not_found", tree.commonDirectory() + " is gone", "Check the path."));
        var grant = new GrantRow(RepositoryFolder.of(project, tree), identity, tree.top(), request);
        store.put(grant);
        store.put(TreeRow.of(project, tree));
        coverAll(grant, tree.main().stream().toList());
    }

    private void coverAll(GrantRow grant, List<WorkTree> trees) {
        Collection<TreeRow> known = store.trees().values();
        for (WorkTree tree : trees) {
            Path project = tree.top().resolve(grant.scope().folder());
            // On this tree's branch, the folder may be a submodule.
            if (WorkTree.containing(project).equals(Optional.of(tree))) {
                cover(TreeRow.of(project, tree), grant.requestFor(tree), known);
            }
        }
    }

    private void cover(TreeRow tree, RulesRequest request, Collection<TreeRow> known) {
        Path project = tree.project();
        if (!known.contains(tree)) {
            Optional<TreeRow> same = known.stream()
                    .filter(old -> old.scope().equals(tree.scope())
                            && old.gitDirectory().equals(tree.gitDirectory())
                            && old.identity().equals(tree.identity()))
                    .findFirst();
            if (same.filter(old -> mounts.answers(old.project()) && old.isInPlace())
                    .isPresent()) {
                // The project was moved within this tree, and is watched where it is now.
                return;
            } else if (known.stream().anyMatch(old -> old.project().equals(project))
                    || store.rulesFolderOf(project).isPresent()) {
                projects.project(project).ifPresent(replaced -> projects.put(new ProjectRow(project, request, false)));
            }
            same.ifPresent(old -> moves.moveProject(old.project(), project));
            store.put(tree);
        }
        if (!isWatched(project)) {
            projects.put(new ProjectRow(project, request, true));
        }
    }

    /** Whether Git has forgotten a linked tree. One that is merely missing may be on a disk that is unplugged. */
    private boolean isRemoved(TreeRow tree, Map<RepositoryFolder, GrantRow> grants) {
        Path repository = tree.scope().repository();
        if (!tree.isLinked() || !mounts.answers(repository) || !Files.isDirectory(repository)) {
            return false;
        }
        GrantRow grant = grants.get(tree.scope());
        return GitLayout.namesNoTree(tree.gitDirectory())
                || (grant != null
                        && grant.stands()
                        && GitDirectoryIdentity.of(tree.gitDirectory())
                                .filter(now -> !now.equals(tree.identity()))
                                .isPresent());
    }

    private boolean isWatched(Path project) {
        return projects.project(project).filter(ProjectRow::watched).isPresent();
    }

    /** Returns a project's work tree, unless the repository that its {@code .git} names is gone. */
    static Optional<WorkTree> treeOf(Path project) {
        return WorkTree.containing(project).filter(tree -> Files.isDirectory(tree.commonDirectory()));
    }

    /** Identifies a rules folder. Where creation times are not recorded, one cannot be told from another. */
    private static String rulesFolderOf(Path project) {
        return DirectoryIdentity.of(RealPaths.ofDirectory(RulesFolder.of(project)))
                .map(DirectoryIdentity::text)
                .orElse(NO_FOLDER);
    }
}
