package dev.strayd.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatabaseTest {
    @Test
    void queriesThatAreReadTogetherDoNotSeeAWriteBetweenThem(@TempDir Path folder) {
        String count = "SELECT count(*) FROM blobs";
        try (Database database = Database.open(folder.resolve("strayd.db"), Migrations.released())) {
            List<Integer> counts = database.readTogether(handle -> {
                int before = handle.select(count).mapTo(Integer.class).one();
                database.update(writer -> writer.execute("INSERT INTO blobs VALUES ('digest', x'00')"));
                return List.of(before, handle.select(count).mapTo(Integer.class).one());
            });

            assertThat(counts).containsExactly(0, 0);
            assertThat(database.<Integer>read(
                            handle -> handle.select(count).mapTo(Integer.class).one()))
                    .isEqualTo(1);
        }
    }
}
