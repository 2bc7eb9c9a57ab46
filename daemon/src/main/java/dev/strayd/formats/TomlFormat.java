package dev.strayd.formats;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;
import org.tomlj.TomlWriteOptions;

/** Parses and edits TOML with tomlj, which preserves the text of everything that was not changed. */
public final class TomlFormat implements ConfigFormat {
    public static TomlParseResult document(String text) throws SyntaxException {
        TomlParseResult document;
        try {
            document = Toml.parse(text);
        } catch (StackOverflowError e) {
            throw new SyntaxException(1, "it is nested too deeply");
        }
        if (document.hasErrors()) {
            TomlParseError first = document.errors().get(0);
            throw SyntaxCauses.at(text, first.position().line(), SyntaxCauses.ofToml(first.getMessage()));
        }
        return document;
    }

    public static String dump(ObjectNode value) {
        TomlParseResult document = Toml.parse("");
        value.properties().forEach(field -> document.set(List.of(field.getKey()), JsonValues.plain(field.getValue())));
        return text(document);
    }

    public static ObjectNode valueOf(TomlTable table) {
        return (ObjectNode) JsonValues.of(table);
    }

    @Override
    public ObjectNode parse(String text) throws SyntaxException {
        return text.isEmpty() ? JsonValues.object() : valueOf(document(text));
    }

    @Override
    public String set(String text, List<String> place, JsonNode value) throws SyntaxException {
        return text(document(text).set(place, JsonValues.plain(value)));
    }

    @Override
    public String remove(String text, List<String> place) throws SyntaxException {
        TomlParseResult document = document(text);
        document.remove(place);
        return text(document);
    }

    @Override
    public String append(String text, List<String> list, JsonNode item) throws SyntaxException {
        TomlParseResult document = document(text);
        requireNonNull(document.getArray(list)).add(JsonValues.plain(item));
        return text(document);
    }

    @Override
    public String removeItem(String text, List<String> list, int index) throws SyntaxException {
        TomlParseResult document = document(text);
        requireNonNull(document.getArray(list)).remove(index);
        return text(document);
    }

    /** Serialises without a line limit: wrapping an inline table needs TOML 1.1, which most readers still refuse. */
    private static String text(TomlTable document) {
        return document.toToml(TomlWriteOptions.defaults().withMaxLineWidth(Integer.MAX_VALUE));
    }
}
