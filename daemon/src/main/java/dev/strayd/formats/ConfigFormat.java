package dev.strayd.formats;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;

/** Parses and edits one config syntax. A place is the list of keys that leads to a value; its parent must exist. */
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

    /** Parses a text. A text without any value gives an empty object. */
    ObjectNode parse(String text) throws SyntaxException;

    String set(String text, List<String> place, JsonNode value) throws SyntaxException;

    String remove(String text, List<String> place) throws SyntaxException;

    String append(String text, List<String> list, JsonNode item) throws SyntaxException;

    String removeItem(String text, List<String> list, int index) throws SyntaxException;

    /** Edits the text as little as possible to give it the wanted value, and verifies the result by parsing it. */
    default String edit(String text, ObjectNode wanted) throws SyntaxException {
        String edited = new ConfigPatcher(this, text).change(List.of(), parse(text), wanted);
        if (!edited.equals(text) && !parse(edited).equals(wanted)) {
            throw new SyntaxException(1, "its layout is one that cannot be edited in place");
        }
        return edited;
    }
}
