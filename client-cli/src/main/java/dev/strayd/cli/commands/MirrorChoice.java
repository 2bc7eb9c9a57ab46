package dev.strayd.cli.commands;

import dev.strayd.cli.client.Api;
import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.ProblemException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** The mirrors that a command's arguments name: by id, by target, or all of a source. */
final class MirrorChoice {
    private final Argument<List<String>> words;

    MirrorChoice(Command command, boolean required) {
        words = command.declare(Argument.rest(
                Argument.Kind.text(), 0, required, "MIRROR", "An id, a target, or a source for all of its mirrors."));
    }

    boolean isEmpty() {
        return words.get().isEmpty();
    }

    /** Looks all of them up before acting on the first, so that a typo changes nothing. */
    Reply<List<Mirror>> each(Session session, Function<String, Call> call) {
        List<Long> ids = words.get().stream()
                .flatMap(word -> find(session.api(), word).stream())
                .map(Mirror::id)
                .distinct()
                .toList();
        return Reply.ofAll(ids.stream()
                .map(id -> session.api().one(call.apply("/mirrors/" + id), Mirror.class))
                .toList());
    }

    private static List<Mirror> find(Api api, String word) {
        if (word.matches("\\d{1,18}")) {
            return List.of(api.one(Call.get("/mirrors/" + word), Mirror.class).value());
        }
        Path path = Argument.Kind.absolute(word);
        List<Mirror> found =
                api.list(Call.get("/mirrors").with("path", path), Mirror.class).value();
        if (found.isEmpty()) {
            throw ProblemException.notFound(
                    "no_such_mirror", path + " is neither a source nor a target", "`strayctl mirror list` shows them.");
        }
        return found;
    }
}
