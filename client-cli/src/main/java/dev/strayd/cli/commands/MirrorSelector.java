package dev.strayd.cli.commands;

import dev.strayd.cli.client.ApiClient;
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
final class MirrorSelector {
    private static final String TAG_MIRRORS = "/tag-mirrors";

    private final Argument<List<String>> words;

    MirrorSelector(Command command, boolean required) {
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
    Reply<List<Mirror>> callEach(CommandContext cli, Function<String, Call> call, Consumer<TagMirror> tagMirrors) {
        var mirrors = new ArrayList<Mirror>();
        for (String route : words.get().stream()
                .flatMap(word -> routes(cli.api(), word).stream())
                .distinct()
                .toList()) {
            if (route.startsWith(TAG_MIRRORS)) {
                TagMirror tagged =
                        cli.api().request(call.apply(route), TagMirror.class).value();
                tagMirrors.accept(tagged);
                mirrors.addAll(tagged.mirrors());
            } else {
                mirrors.add(cli.api().request(call.apply(route), Mirror.class).value());
            }
        }
        return Reply.of(mirrors);
    }

    Reply<List<Mirror>> callEach(CommandContext cli, Function<String, Call> call) {
        return callEach(cli, call, tagged -> {});
    }

    private static List<String> routes(ApiClient api, String word) {
        if (word.matches("t?\\d{1,18}")) {
            String route =
                    (word.startsWith("t") ? TAG_MIRRORS : "/mirrors") + "/" + Long.parseLong(word.replace("t", ""));
            api.send(Call.get(route));
            return List.of(route);
        }
        Path path = Argument.Kind.absolute(word);
        List<Mirror> found = api.requestList(Call.get("/mirrors").with("path", path), Mirror.class)
                .value();
        List<TagMirror> tagged = api.requestList(Call.get(TAG_MIRRORS).with("source", path), TagMirror.class)
                .value();
        // A file that is a target too stands for the mirror that writes it.
        boolean isTarget = !tagged.isEmpty()
                && found.stream()
                        .anyMatch(
                                mirror -> !mirror.source().equals(tagged.get(0).source()));
        List<String> routes = Stream.concat(
                        found.stream()
                                .filter(mirror -> isTarget || tagged.isEmpty() || mirror.tagMirror() == null)
                                .map(mirror -> "/mirrors/" + mirror.id()),
                        tagged.stream().filter(mirror -> !isTarget).map(mirror -> TAG_MIRRORS + "/" + mirror.id()))
                .toList();
        if (routes.isEmpty()) {
            throw ProblemException.notFound(
                    "no_such_mirror", path + " is neither a source nor a target", "`strayctl mirror list` shows them.");
        }
        return routes;
    }
}
