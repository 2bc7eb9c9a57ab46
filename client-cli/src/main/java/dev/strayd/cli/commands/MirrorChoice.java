package dev.strayd.cli.commands;

import dev.strayd.cli.client.Api;
import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TagMirror;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** The mirrors that a command's arguments name: by id, by target, or all of a source. */
final class MirrorChoice {
    private static final String TAGGED = "/tag-mirrors";

    private final Argument<List<String>> words;

    MirrorChoice(Command command, boolean required) {
        words = command.declare(Argument.rest(
                Argument.Kind.text(),
                0,
                required,
                "MIRROR",
                "An id such as 3 or t1, a target, or a source for all of its mirrors."));
    }

    boolean isEmpty() {
        return words.get().isEmpty();
    }

    /**
     * Looks all of them up before acting on the first, so that a typo changes nothing.
     *
     * @param tagMirrors gets the answer for each mirror that follows a tag, whose copies are among those returned
     */
    Reply<List<Mirror>> each(Session session, Function<String, Call> call, Consumer<TagMirror> tagMirrors) {
        var mirrors = new ArrayList<Mirror>();
        for (String route : words.get().stream()
                .flatMap(word -> routes(session.api(), word).stream())
                .distinct()
                .toList()) {
            if (route.startsWith(TAGGED)) {
                TagMirror tagged =
                        session.api().one(call.apply(route), TagMirror.class).value();
                tagMirrors.accept(tagged);
                mirrors.addAll(tagged.mirrors());
            } else {
                mirrors.add(session.api().one(call.apply(route), Mirror.class).value());
            }
        }
        return Reply.of(mirrors);
    }

    Reply<List<Mirror>> each(Session session, Function<String, Call> call) {
        return each(session, call, tagged -> {});
    }

    private static List<String> routes(Api api, String word) {
        if (word.matches("t?\\d{1,18}")) {
            String route = (word.startsWith("t") ? TAGGED : "/mirrors") + "/" + Long.parseLong(word.replace("t", ""));
            api.bytes(Call.get(route));
            return List.of(route);
        }
        Path path = Argument.Kind.absolute(word);
        List<Mirror> found =
                api.list(Call.get("/mirrors").with("path", path), Mirror.class).value();
        List<TagMirror> tagged =
                api.list(Call.get(TAGGED).with("source", path), TagMirror.class).value();
        // A file that is a target too stands for the mirror that writes it.
        boolean isTarget = !tagged.isEmpty()
                && found.stream()
                        .anyMatch(
                                mirror -> !mirror.source().equals(tagged.get(0).source()));
        List<String> routes = Stream.concat(
                        found.stream()
                                .filter(mirror -> isTarget || tagged.isEmpty() || mirror.tagMirror() == null)
                                .map(mirror -> "/mirrors/" + mirror.id()),
                        tagged.stream().filter(mirror -> !isTarget).map(mirror -> TAGGED + "/" + mirror.id()))
                .toList();
        if (routes.isEmpty()) {
            throw ProblemException.notFound(
                    "no_such_mirror", path + " is neither a source nor a target", "`strayctl mirror list` shows them.");
        }
        return routes;
    }
}
