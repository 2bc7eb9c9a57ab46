package dev.strayd.paths;

import dev.strayd.spec.Spelling;
import dev.strayd.spec.TagPattern;
import java.util.List;
import java.util.Set;

/**
 * Selects registered paths. A path must meet every condition that is given.
 *
 * @param text must occur in the path or in one of its tags
 * @param keywords must occur in the path as zoxide requires: in order, with the last keyword in the last component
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

    /** Tests a path. The caller must first remove the path's expired tags, unless {@code includeExpired} is set. */
    boolean accepts(PathRow row) {
        Set<String> names = row.tags().expiries().keySet();
        if (!tags.stream().allMatch(pattern -> names.stream().anyMatch(pattern::matches))) {
            return false;
        }
        if (text.isEmpty() && keywords.isEmpty()) {
            return true;
        }
        String path = Spelling.fold(row.path().toString());
        return hasKeywords(path)
                && (path.contains(text) || names.stream().map(Spelling::fold).anyMatch(tag -> tag.contains(text)));
    }

    /** Matches the keywords against the path from right to left. {@code jump.awk} must match them the same way. */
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
