package dev.strayd.outputs;

import dev.strayd.api.ApiRequest;
import dev.strayd.api.Feature;
import dev.strayd.api.Router;
import dev.strayd.concurrent.Worker;
import dev.strayd.config.Settings;
import dev.strayd.spec.Write;
import dev.strayd.store.Database;
import dev.strayd.store.DirectoryMoves;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jdbi.v3.core.Handle;

/** Owns {@code /log} and {@code /undo}, and keeps the write log within its limits. */
public final class OutputsFeature implements Feature, DirectoryMoves.MoveListener {
    private static final Duration PRUNE_CHECK_PERIOD = Duration.ofSeconds(10);

    private final WriteLog log;
    private final UndoService undo;
    private final Worker writes;

    /** Creates the feature. {@code afterUndo} is told, on the writes worker, of the files that an undo restored. */
    public OutputsFeature(
            Supplier<Settings> settings,
            Database database,
            Clock clock,
            SafeWriter writer,
            CommandTracker commands,
            Worker writes,
            Consumer<Collection<Path>> afterUndo) {
        this.log = new WriteLog(database, settings, clock);
        this.undo = new UndoService(database, log, writer, commands, writes, afterUndo);
        this.writes = writes;
    }

    @Override
    public void declare(Router router) {

        router.page("/log", this::listWrites, "path", "edits");
        router.get("/log/{id}/diff", request -> log.diff(request.id()));
        router.raw("/log/{id}/before", this::sendReplacedBytes);
        router.post("/undo", request -> undo.undo(request.body(Write.Undo.class)));
    }

    /** Schedules pruning of the log on the writes worker, so that it never runs while a write is under way. */
    @Override
    public void start() {
        writes.later(Duration.ZERO, log::pruneIfDue);
        writes.every(PRUNE_CHECK_PERIOD, log::pruneIfDue);
    }

    /** Rewrites the paths of moved outputs and their writes, so that they are not drift and can still be undone. */
    @Override
    public void applyMoves(Handle handle, DirectoryMoves moves) {
        List.of("outputs", "output_versions", "command_outputs", "writes", "last_runs")
                .forEach(table -> moves.rewrite(handle, table, "path"));
        moves.rewrite(handle, "last_runs", "subject");
    }

    private List<Write> listWrites(ApiRequest request) {
        return log.list(request.under("path"), request.flag("edits"), request.page());
    }

    private void sendReplacedBytes(ApiRequest request) {
        request.context().result(log.replacedBytes(request.id())).contentType("application/octet-stream");
    }
}
