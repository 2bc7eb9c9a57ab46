package dev.strayd.cli.commands.notes;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.Note;
import dev.strayd.spec.Status;
import dev.strayd.spec.Sync;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Says where the text of an erased note may still be, since strayd cannot or may not erase it there. */
final class ErasureView {
    private ErasureView() {}

    static void sayWhatRemains(CommandContext cli, Note note) {
        cli.say("It is erased from the trash, the history, the log and the search index.");
        var places = new ArrayList<String>();
        if (Files.exists(note.path())) {
            places.add(cli.display(note.path()) + ", which is indexed like any other file");
        }
        List<Mirror> mirrors = cli.fetchList(Call.get("/mirrors"), Mirror.class);
        targetsOf(note.path(), mirrors)
                .filter(Files::exists)
                .forEach(target -> places.add(cli.display(target) + ", a mirror's target"));
        if (note.path().toString().contains("/.ruler/")) {
            places.add(
                    "the files generated from it, and the log's entries for their next rewrite, unless the rules are watched");
        }
        String remote = cli.fetch(Call.get("/sync"), Sync.class).remote();
        if (remote != null) {
            places.add("what was synced: the history of the remote " + remote
                    + ", this device's clone of it, and your other devices");
            places.add("its last synced text in the database, until the removal has been pushed");
        }
        cli.fetch(Call.get("/status"), Status.class)
                .damagedDatabases()
                .forEach(copy -> places.add(cli.display(copy) + ", a damaged database that was set aside"));
        places.forEach(place -> cli.say("Not erased: " + place + "."));
    }

    /** Returns the targets that copy a file, directly or through other targets. */
    private static Stream<Path> targetsOf(Path source, List<Mirror> mirrors) {
        List<Mirror> others = mirrors.stream()
                .filter(mirror -> !mirror.source().equals(source))
                .toList();
        return mirrors.stream()
                .filter(mirror -> mirror.source().equals(source))
                .flatMap(mirror -> Stream.concat(Stream.of(mirror.target()), targetsOf(mirror.target(), others)));
    }
}
