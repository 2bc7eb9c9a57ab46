package dev.strayd.outputs;

import dev.strayd.store.DirectoryMoves;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/**
 * Has the log and the ledger follow a directory, so that its outputs are not drift and their writes can be undone
 * there.
 */
public final class OutputMoveListener implements DirectoryMoves.MoveListener {
    /** After the producers, which ask what is {@linkplain OutputService#displacedBy displaced}. */
    @Override
    public void follow(Handle handle, DirectoryMoves moves) {
        Stream.of("outputs", "output_versions", "writes").forEach(table -> moves.rewrite(handle, table, "path"));
    }
}
