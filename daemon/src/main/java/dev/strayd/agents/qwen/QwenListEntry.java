package dev.strayd.agents.qwen;

import static dev.strayd.text.XmlEscapes.escaped;

import dev.strayd.context.OfferedItem;

/**
 * A skill or a command, with what the list of both says of it.
 *
 * @param item the item, whose entry is its whole text in the list
 * @param shortEntry its text once the list is over its budget
 * @param header its header, which has no keys for a command
 */
record QwenListEntry(OfferedItem item, String shortEntry, QwenHeader header) {
    /** @param level where a skill is from, which is empty for a command */
    static String text(String name, String description, String level) {
        String start = "<skill>\n<name>\n" + escaped(name) + "\n</name>\n<description>\n" + escaped(description);
        return level.isEmpty()
                ? start + "\n</description>\n</skill>\n"
                : start + " (" + level + ")\n</description>\n<location>\n" + level + "\n</location>\n</skill>\n";
    }

    static String shortText(String name, String description, String level) {
        return text(name, description.lines().findFirst().orElse("").strip(), level);
    }
}
