package dev.strayd.context;

import dev.strayd.text.Glob;
import dev.strayd.text.Globs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What a list of globs means to an agent. No two agree on {@code *.md}. */
public enum GlobDialect {
    /** Claude Code's: lines of a {@code .gitignore}, in any case, so a name without a slash matches at any depth. */
    GITIGNORE {
        @Override
        public Predicate<Path> matcher(List<String> globs, Path base) {
            record Line(Glob glob, boolean negated, boolean directoriesOnly) {}
            var lines = new ArrayList<Line>();
            for (String glob : globs) {
                String bare = glob.toLowerCase(Locale.ROOT)
                        .replaceFirst("^!", "")
                        .replaceFirst("/$", "")
                        // Its matcher takes these for members of a class, and not for its negation.
                        .replaceAll("\\[([!^])", "[\0$1");
                String anchored = (bare.contains("/") ? bare.replaceFirst("^/", "") : "**/" + bare)
                        .replaceFirst("/\\*\\*$", "/**/*");
                Glob.of(anchored)
                        .filter(unused -> glob.length() <= Globs.MAX_LENGTH && !glob.matches("#.*|.*\\[[^]]*\\*.*"))
                        .ifPresent(found -> lines.add(new Line(found, glob.startsWith("!"), glob.endsWith("/"))));
            }
            return file -> {
                Path relative = base.relativize(file);
                // A directory that is selected takes all that is in it, whatever a later line says.
                return file.startsWith(base)
                        && IntStream.rangeClosed(1, relative.getNameCount())
                                .anyMatch(depth -> lines.stream()
                                        .filter(line -> (depth < relative.getNameCount() || !line.directoriesOnly())
                                                && line.glob()
                                                        .matches(relative.subpath(0, depth)
                                                                .toString()
                                                                .toLowerCase(Locale.ROOT)))
                                        .reduce((earlier, later) -> later)
                                        .filter(last -> !last.negated())
                                        .isPresent());
            };
        }
    },

    /** picomatch's, and Cursor's as documented: the whole path from the base. */
    ANCHORED {
        @Override
        public Predicate<Path> matcher(List<String> globs, Path base) {
            Predicate<String> any = globs.stream()
                    .map(glob -> glob.startsWith("!")
                            ? anyOf(glob.substring(1)).negate()
                            : anyOf(glob.replaceFirst("^\\./", "")))
                    .reduce(path -> false, Predicate::or);
            return file -> file.startsWith(base)
                    && any.test(
                            base.getNameCount() == 0
                                    ? file.toString()
                                    : base.relativize(file).toString());
        }
    },

    /** VS Code's: the end of the absolute path, in any case. */
    ANYWHERE {
        @Override
        public Predicate<Path> matcher(List<String> globs, Path base) {
            Predicate<String> any = globs.stream()
                    .map(glob -> anyOf((glob.startsWith("/") ? glob : "**/" + glob).toLowerCase(Locale.ROOT)))
                    .reduce(path -> false, Predicate::or);
            return file -> any.test(file.toString().toLowerCase(Locale.ROOT));
        }
    };

    /** Of the extended forms only this one is modelled: {@code @(a|b)}, which is {@code {a,b}}. */
    private static final Pattern ALTERNATIVES = Pattern.compile("@\\(([^()]*)\\)");

    /** A glob that cannot be used matches nothing. */
    public abstract Predicate<Path> matcher(List<String> globs, Path base);

    public static boolean isUsable(String glob) {
        return Globs.expand(glob)
                .filter(all -> all.stream().allMatch(one -> Glob.of(one).isPresent()))
                .isPresent();
    }

    private static Predicate<String> anyOf(String glob) {
        List<Glob> all = Globs.expand(ALTERNATIVES
                        .matcher(glob)
                        .replaceAll(group ->
                                Matcher.quoteReplacement("{" + group.group(1).replace('|', ',') + "}")))
                .orElse(List.of())
                .stream()
                .flatMap(one -> Glob.of(one).stream())
                .toList();
        return path -> all.stream().anyMatch(one -> one.matches(path));
    }
}
