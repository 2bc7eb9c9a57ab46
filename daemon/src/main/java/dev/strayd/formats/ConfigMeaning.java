package dev.strayd.formats;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** Describes JSON, YAML or TOML so that texts compare equal if they differ only in layout. */
final class ConfigMeaning {
    private static final Pattern SPACE_OR_LAST_COMMA = Pattern.compile("\\s++|,(?=\\s*+[\\]}])");
    private static final Pattern QUOTES = Pattern.compile("(?:\\\\?[\"'])++");

    private ConfigMeaning() {}

    /** Returns the description, or the text itself if it is in another language or does not parse. */
    static String of(String language, String text) {
        try {
            return switch (language) {
                // The parser takes only an object, and a file may hold a list.
                case "json", "jsonc" -> ConfigFormat.json().parse("{\"\": " + text + "\n}") + charactersOf(text);
                case "yaml", "yml" -> ConfigFormat.yaml().parse(text) + charactersOf(text);
                case "toml" -> ConfigFormat.toml().parse(text) + charactersOf(text);
                default -> text;
            };
        } catch (SyntaxException e) {
            return text;
        }
    }

    /** Edits the model to have the text's value. The result is empty if that fails, or misses a changed comment. */
    static Optional<String> inFormOf(String language, String model, String text) {
        if (of(language, text).equals(text)) {
            return Optional.empty();
        }
        try {
            ConfigFormat format = ConfigFormat.of(Path.of("." + language));
            return Optional.of(format.edit(model, format.parse(text)))
                    .filter(edited -> of(language, edited).equals(of(language, text)));
        } catch (SyntaxException e) {
            return Optional.empty();
        }
    }

    /** Returns the text without its layout. That covers what a value leaves out: comments, order, tags and how a number is spelled. */
    private static String charactersOf(String text) {
        return QUOTES.matcher(SPACE_OR_LAST_COMMA.matcher(text).replaceAll("")).replaceAll("'");
    }
}
