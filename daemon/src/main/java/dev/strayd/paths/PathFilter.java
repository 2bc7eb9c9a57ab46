package dev.strayd.paths;

import dev.strayd.spec.Spelling;
import dev.strayd.spec.TagPattern;
import java.util.List;
import java.util.Set;

/**
 * Which paths are wanted. All that is given must hold.
 *
 * @param text to be found in the path or in a tag
 * @param keywords to be found in the path as zoxide does: in order, and the last in the last component
 */
public record PathFilter(List<TagPattern> tags, String text, List<String> keywords, boolean includeExpired) {
    public static final PathFilter ALL = tagged(List.of());

    public PathFilter {
        text = Spelling.fold(text);
        keywords = keywords.stream().map(Spelling::fold).toList();
    }

    public static PathFilter tagged(List<TagPattern> tags) {
        return new PathFilter(tags, "", List.of(), false);
    }

    /** Takes a path as of now, so that an expired tag is only there if it counts. */
    boolean accepts(PathRow one) {
        Set<String> names = one.tags().ends().keySet();
        if (!tags.stream().allMatch(pattern -> names.stream().anyMatch(pattern::matches))) {
            return false;
        }
        if (text.isEmpty() && keywords.isEmpty()) {
            return true;
        }
        String path = Spelling.fold(one.path().toString());
        return hasKeywords(path)
                && (path.contains(text)
                        || names.stream().anyMatch(tag -> Spelling.fold(tag).contains(text)));
    }

    /** From the right, as {@code jump.awk} does too. */
    private boolean hasKeywords(String path) {
        String rest = path;
        for (int index = keywords.size() - 1; index >= 0; index--) {
            String word = keywords.get(index);
            int at = rest.lastIndexOf(word);
            if (at < 0 || (index == keywords.size() - 1 && rest.indexOf('/', at + word.length()) >= 0)) {
                return false;
            }
            rest = rest.substring(0, at);
        }
        return true;
    }
}
