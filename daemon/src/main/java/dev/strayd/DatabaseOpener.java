package dev.strayd;

import dev.strayd.outputs.OutputService;
import dev.strayd.paths.PathTable;
import dev.strayd.spec.Places;
import dev.strayd.store.CorruptionCheck;
import dev.strayd.store.Database;
import dev.strayd.store.DatabaseRepair;
import dev.strayd.store.Migrations;
import dev.strayd.sync.SyncStore;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.slf4j.LoggerFactory;

/** Opens the database. A damaged file is set aside first, and its readable rows are copied into a new one. */
final class DatabaseOpener {
    private DatabaseOpener() {}

    static Database open(Places places, Clock clock) throws IOException {
        Path file = places.database();
        Migrations migrations = Migrations.released();
        Optional<String> damage = CorruptionCheck.findDamage(file, migrations);
        if (damage.isPresent() && (file.startsWith(places.state()) || CorruptionCheck.wasADatabase(file))) {
            LoggerFactory.getLogger(DatabaseOpener.class)
                    .error("{} is damaged, and is being set aside: {}", file, damage.get());
            // The search index records which files were read. Delete it, so that lost notes are found in them again.
            Database.delete(places.searchIndex());
            DatabaseRepair.replace(file, migrations, clock.instant(), DatabaseOpener::repairRows);
        }
        return Database.open(file, migrations);
    }

    /** Makes the rows that could be saved consistent with each other. */
    private static void repairRows(Handle handle, List<String> brokenTables) {
        var paths = new PathTable(handle);
        paths.indexTexts(paths.all());
        String outputs = "SELECT target FROM mirrors UNION SELECT path FROM rules_outputs";
        OutputService.repair(
                handle, handle.select(outputs).mapTo(String.class).map(Path::of).list());
        // A note whose row is lost may have been private, and would be found again as a shared one.
        if (brokenTables.contains("notes") || brokenTables.contains("private_versions")) {
            SyncStore.clear(handle);
        } else {
            SyncStore.readRemoteAgain(handle);
        }
    }
}
