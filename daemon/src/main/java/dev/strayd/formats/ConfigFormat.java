package dev.strayd.formats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;

/** The edits that a format can splice. A place is the keys that lead to a value; its parent exists. */
public interface ConfigFormat {
    static ConfigFormat json() {
        return new JsonFormat();
    }

    static ConfigFormat toml() {
        return new TomlFormat();
    }

    static ConfigFormat yaml() {
        return new YamlFormat();
    }

    static ConfigFormat of(Path file) {
        String name = file.toString();
        return name.endsWith(".toml") ? toml() : name.endsWith(".yml") || name.endsWith(".yaml") ? yaml() : json();
    }

    /** A text that holds nothing gives an empty object. */
    ObjectNode parse(String text) throws SyntaxException;

    String set(String text, List<String> place, JsonNode value) throws SyntaxException;

    String remove(String text, List<String> place) throws SyntaxException;

    String append(String text, List<String> list, JsonNode item) throws SyntaxException;

    String removeItem(String text, List<String> list, int index) throws SyntaxException;

    /** Changes no more of the text than it takes to give it the wanted value, and checks that it has. */
    default String edit(String text, ObjectNode wanted) throws SyntaxException {
        String edited = new ConfigPatcher(this, text).change(List.of(), parse(text), wanted);
        if (!edited.equals(text) && !parse(edited).equals(wanted)) {
            throw new SyntaxException(1, "its layout is one that cannot be edited in place");
        }
        return edited;
    }
}
