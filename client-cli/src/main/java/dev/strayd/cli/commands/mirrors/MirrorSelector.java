package dev.strayd.cli.commands.mirrors;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.Reply;
import dev.strayd.cli.commands.Command;
import dev.strayd.cli.commands.Command.Argument;
import dev.strayd.cli.commands.CommandContext;
import dev.strayd.cli.commands.PathArguments;
import dev.strayd.spec.Mirror;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.TagMirror;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** The parameter that names mirrors: by id, by target, or by a source, which selects all of its mirrors. */
final class MirrorSelector {
    private static final String TAG_MIRRORS = "/tag-mirrors";

    private final Argument<List<String>> words;

    MirrorSelector(Command command, boolean required) {
        String help = "An id such as 3 or t1, a target, or a source for all of its mirrors.";
        words = required
                ? command.oneOrMore(Command.TEXT, "MIRROR", help)
                : command.zeroOrMore(Command.TEXT, "MIRROR", help);
    }

    boolean isEmpty() {
        return words.get().isEmpty();
    }

    /**
     * Sends a call for each selected mirror, and returns the mirrors from the replies. All are looked up before the
     * first call, so that a typo changes nothing.
     *
     * @param tagMirrors receives the reply for each tag mirror, whose copies are among the returned mirrors
     */
    Reply<List<Mirror>> callEach(CommandContext cli, Function<String, Call> call, Consumer<TagMirror> tagMirrors) {
        var routes = new LinkedHashSet<String>();
        words.get().forEach(word -> routes.addAll(routes(cli, word)));
        var mirrors = new ArrayList<Mirror>();
        for (String route : routes) {
            if (route.startsWith(TAG_MIRRORS)) {
                TagMirror tagged = cli.fetch(call.apply(route), TagMirror.class);
                tagMirrors.accept(tagged);
                mirrors.addAll(tagged.mirrors());
            } else {
                mirrors.add(cli.fetch(call.apply(route), Mirror.class));
            }
        }
        return Reply.of(mirrors);
    }

    Reply<List<Mirror>> callEach(CommandContext cli, Function<String, Call> call) {
        return callEach(cli, call, tagged -> {});
    }

    private static List<String> routes(CommandContext cli, String word) {
        if (word.matches("t?\\d{1,18}")) {
            String route =
                    (word.startsWith("t") ? TAG_MIRRORS : "/mirrors") + "/" + Long.parseLong(word.replace("t", ""));
            cli.send(Call.get(route));
            return List.of(route);
        }
        Path path = PathArguments.absolute(word);
        List<Mirror> found = cli.fetchList(Call.get("/mirrors").with("path", path), Mirror.class);
        List<TagMirror> tagged = cli.fetchList(Call.get(TAG_MIRRORS).with("source", path), TagMirror.class);
        // A path selects its tag mirrors, unless it is also a target: then it selects the mirror that writes it.
        boolean followsTag = !tagged.isEmpty()
                && found.stream().map(Mirror::source).allMatch(tagged.get(0).source()::equals);
        var routes = new ArrayList<String>();
        found.stream()
                .filter(mirror -> !followsTag || mirror.tagMirror() == null)
                .forEach(mirror -> routes.add("/mirrors/" + mirror.id()));
        if (followsTag) {
            tagged.forEach(mirror -> routes.add(TAG_MIRRORS + "/" + mirror.id()));
        }
        if (routes.isEmpty()) {
            throw ProblemException.notFound(
                    "no_such_mirror", path + " is neither a source nor a target", "`strayctl mirror list` shows them.");
        }
        return routes;
    }
}
