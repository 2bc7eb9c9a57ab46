package dev.strayd.notes;

import dev.strayd.disk.Digest;
import dev.strayd.git.GitQueries;
import dev.strayd.git.HeadMove;
import dev.strayd.git.WorkTree;
import dev.strayd.notes.LocalNoteState.SharedNote;
import dev.strayd.spec.Revision;
import dev.strayd.text.Text;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tells sync how a note's file stands after what Git did to it. Its methods run on the notes worker. */
public final class CheckoutReview {
    /** How the text in a note's file relates to the note's own text, which is the last one that someone saved. */
    public enum FileStanding {
        /** It is that text, or was made from it. */
        CURRENT,
        /** Git put it there from another branch or an earlier commit. */
        CHECKED_OUT,
        /** Someone edited a checked-out text, so it lacks changes that the note has. */
        DIVERGED
    }

    private final HistoryStore history;
    private final GitQueries git;

    CheckoutReview(HistoryStore history, GitQueries git) {
        this.history = history;
        this.git = git;
    }

    /** Names the operation that is under way in the work tree that tracks a file, such as "a rebase". */
    public Optional<String> operationOn(Path file) {
        return WorkTree.containing(file)
                .flatMap(tree -> git.operationIn(tree)
                        .filter(name -> !git.indexEntries(tree, List.of(file)).isEmpty()));
    }

    /** Reviews the versions after {@code reviewed}. One that a commit or a pull built on the note becomes its own. */
    public FileStanding standingOf(SharedNote note, int reviewed) {
        List<Revision> versions = since(note.id(), reviewed);
        if (versions.stream().noneMatch(HistoryStore::isFromGit)) {
            return FileStanding.CURRENT;
        }
        List<HeadMove> moves = WorkTree.containing(note.path())
                .map(tree -> git.commitsOf(tree, note.path()).headMoves())
                .orElse(List.of());
        Revision own = versions.get(0);
        boolean checkedOut = false;
        boolean diverged = false;
        for (Revision version : versions.subList(1, versions.size())) {
            byte[] bytes = bytesOf(note, version);
            byte[] ownBytes = bytesOf(note, own);
            if (linesOf(bytes).equals(linesOf(ownBytes))) {
                checkedOut = false;
            } else if (!HistoryStore.isFromGit(version)) {
                diverged |= checkedOut
                        && version.device() == null
                        && !buildsOn(movesSince(own.time(), moves), bytes, ownBytes, false);
                own = version;
                checkedOut = false;
            } else if (buildsOn(
                    movesSince(own.time(), moves),
                    bytes,
                    ownBytes,
                    !checkedOut && !history.hasOwn(note.id(), Digest.of(bytes)))) {
                history.adopt(note.id(), version.version());
                own = version;
                checkedOut = false;
            } else {
                checkedOut = true;
            }
        }
        return checkedOut ? FileStanding.CHECKED_OUT : diverged ? FileStanding.DIVERGED : FileStanding.CURRENT;
    }

    /** Whether Git, and not a save, made a note's newest version. Unlike the rest, any thread may ask this. */
    public boolean isFromGit(String id) {
        return history.list(id).stream().limit(1).anyMatch(HistoryStore::isFromGit);
    }

    /** Makes the text in the file the note's own, whoever put it there. */
    public void adopt(SharedNote note) {
        history.adopt(note.id(), note.version());
    }

    /** Returns the versions from the last own one that has been reviewed, the oldest first. */
    private List<Revision> since(String id, int reviewed) {
        var versions = new ArrayList<Revision>();
        for (Revision version : history.list(id)) {
            versions.add(0, version);
            if (version.version() <= reviewed && !HistoryStore.isFromGit(version)) {
                break;
            }
        }
        return versions.stream().dropWhile(HistoryStore::isFromGit).toList();
    }

    /** Returns the moves that were made since a time, and then the one that says where {@code HEAD} was before. */
    private static List<HeadMove> movesSince(Instant time, List<HeadMove> moves) {
        long count = moves.stream()
                .takeWhile(move -> move.time().getEpochSecond() >= time.getEpochSecond())
                .count();
        return moves.stream().limit(count + 1).toList();
    }

    /**
     * Whether commits, pulls and the like led from the note's own text to another, with no checkout or reset between.
     *
     * @param mayBeASave whether the text may be a save that was committed before the daemon read it
     */
    private static boolean buildsOn(List<HeadMove> newestFirst, byte[] text, byte[] own, boolean mayBeASave) {
        boolean fromOwn = false;
        boolean jumped = false;
        for (int at = newestFirst.size() - 2; at >= 0; at--) {
            HeadMove before = newestFirst.get(at + 1);
            HeadMove move = newestFirst.get(at);
            if (!move.blob().equals(before.blob())) {
                boolean leavesOwn = before.holds(own);
                fromOwn = !move.isJump() && (fromOwn || leavesOwn);
                jumped = move.isJump() || (jumped && !leavesOwn && !move.holds(own));
                if (move.holds(text) && (fromOwn || (mayBeASave && move.isCommit() && !jumped))) {
                    return true;
                }
            }
        }
        return false;
    }

    private byte[] bytesOf(SharedNote note, Revision version) {
        return history.bytes(note.id(), version.version()).orElse(new byte[0]);
    }

    private static List<String> linesOf(byte[] bytes) {
        return Text.read(bytes).orElse("").lines().toList();
    }
}
