package dev.strayd.context;

import dev.strayd.text.GlobExpander;
import dev.strayd.text.GlobPattern;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How an agent matches a list of globs against files. Agents disagree even on what {@code *.md} selects. */
public interface GlobDialect {
    /** Globs are lines of a {@code .gitignore}, ignoring case, so a name without a slash matches at any depth. */
    GlobDialect GITIGNORE = GlobDialect::gitignore;

    /** Globs match the whole path from the base directory, as in the picomatch library. */
    GlobDialect ANCHORED = GlobDialect::anchored;

    /** Globs match the end of the absolute path, ignoring case, as in VS Code. */
    GlobDialect ANYWHERE = (globs, base) -> anywhere(globs);

    /** Returns a test for the files that the globs select. A glob that cannot be used selects nothing. */
    Predicate<Path> matcher(List<String> globs, Path base);

    static boolean isUsable(String glob) {
        return GlobExpander.expand(glob)
                .filter(all -> all.stream().allMatch(one -> GlobPattern.of(one).isPresent()))
                .isPresent();
    }

    private static Predicate<Path> gitignore(List<String> globs, Path base) {
        record IgnorePattern(GlobPattern glob, boolean negated, boolean directoriesOnly) {}
        var patterns = new ArrayList<IgnorePattern>();
        for (String glob : globs) {
            String bare = glob.toLowerCase(Locale.ROOT).replaceFirst("^!", "").replaceFirst("/$", "");
            // The matcher that agents use takes a leading ! or ^ for a member of a class, not for its negation.
            bare = bare.replaceAll("(?<!\\\\)\\[([!^])", "[\0$1");
            String anchored = bare.contains("/") ? bare.replaceFirst("^/", "") : "**/" + bare;
            if (glob.length() <= GlobExpander.MAX_LENGTH && !glob.matches("#.*|.*\\[[^]]*\\*.*")) {
                GlobPattern.of(anchored.replaceFirst("/\\*\\*$", "/**/*"))
                        .ifPresent(found ->
                                patterns.add(new IgnorePattern(found, glob.startsWith("!"), glob.endsWith("/"))));
            }
        }
        return file -> {
            Path relative = base.relativize(file);
            // Once a directory is selected, everything in it is, whatever a later pattern says.
            boolean selected = false;
            for (int depth = 1; file.startsWith(base) && depth <= relative.getNameCount() && !selected; depth++) {
                String prefix = relative.subpath(0, depth).toString().toLowerCase(Locale.ROOT);
                boolean isDirectory = depth < relative.getNameCount();
                for (IgnorePattern pattern : patterns) {
                    if ((isDirectory || !pattern.directoriesOnly())
                            && pattern.glob().matches(prefix)) {
                        selected = !pattern.negated();
                    }
                }
            }
            return selected;
        };
    }

    private static Predicate<Path> anchored(List<String> globs, Path base) {
        Predicate<String> any = globs.stream()
                .map(glob -> glob.startsWith("!")
                        ? anyOf(glob.substring(1)).negate()
                        : anyOf(glob.replaceFirst("^\\./", "")))
                .reduce(path -> false, Predicate::or);
        boolean absolute = base.getNameCount() == 0;
        return file -> file.startsWith(base) && any.test((absolute ? file : base.relativize(file)).toString());
    }

    private static Predicate<Path> anywhere(List<String> globs) {
        Predicate<String> any = globs.stream()
                .map(glob -> anyOf((glob.startsWith("/") ? glob : "**/" + glob).toLowerCase(Locale.ROOT)))
                .reduce(path -> false, Predicate::or);
        return file -> any.test(file.toString().toLowerCase(Locale.ROOT));
    }

    /** Matches any expansion of the glob's braces. Of the extended forms, only {@code @(a|b)} is modelled. */
    private static Predicate<String> anyOf(String glob) {
        String braced = Pattern.compile("@\\(([^()]*)\\)")
                .matcher(glob)
                .replaceAll(
                        group -> Matcher.quoteReplacement("{" + group.group(1).replace('|', ',') + "}"));
        List<GlobPattern> all = GlobExpander.expand(braced).orElse(List.of()).stream()
                .flatMap(one -> GlobPattern.of(one).stream())
                .toList();
        return path -> all.stream().anyMatch(one -> one.matches(path));
    }
}
