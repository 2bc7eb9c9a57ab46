package dev.strayd.drift;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jgit.diff.Edit;

/**
 * An edit of a text, parted into the lines that were added to it and the rest.
 *
 * @param added each run of added lines that is not blank
 * @param rest the edited text without those runs
 */
public record AddedText(List<String> added, String rest) {
    /** Where in a text added lines are looked for. */
    public enum Where {
        NOWHERE,
        AT_THE_END,
        ANYWHERE
    }

    public static AddedText of(String original, String edited, Where where) {
        List<String> before = lines(original);
        List<String> after = lines(edited);
        var added = new ArrayList<String>();
        var rest = new ArrayList<String>();
        int done = 0;
        for (Edit edit : where == Where.NOWHERE ? List.<Edit>of() : LineEdits.between(before, after)) {
            boolean atEnd = edit.getEndA() == before.size() && edit.getEndB() == after.size();
            if (atEnd || (where == Where.ANYWHERE && edit.getType() == Edit.Type.INSERT)) {
                int start = edit.getBeginB() + rewrittenLines(edit, before, after);
                String run = String.join("\n", after.subList(start, edit.getEndB()));
                if (!run.isBlank()) {
                    added.add(run.replaceFirst("\\A\\s*\\n", "").stripTrailing());
                    rest.addAll(after.subList(done, start));
                    done = edit.getEndB();
                }
            }
        }
        rest.addAll(after.subList(done, after.size()));
        return new AddedText(added, String.join("\n", rest).stripTrailing());
    }

    /**
     * Counts the new lines that stand for old ones, where a text's end was both changed and appended to. They pair up
     * one by one, until a heading or a blank line comes where the old text had none.
     */
    private static int rewrittenLines(Edit edit, List<String> before, List<String> after) {
        int count = 0;
        while (count < Math.min(edit.getLengthA(), edit.getLengthB())
                && (!startsPart(after.get(edit.getBeginB() + count))
                        || startsPart(before.get(edit.getBeginA() + count)))) {
            count++;
        }
        return count;
    }

    private static boolean startsPart(String line) {
        return line.isBlank() || line.startsWith("#");
    }

    private static List<String> lines(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split("\n", -1));
    }
}
