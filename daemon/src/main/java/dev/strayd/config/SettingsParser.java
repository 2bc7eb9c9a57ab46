package dev.strayd.config;

import dev.strayd.formats.SyntaxException;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Spelling;
import dev.strayd.text.CurlyQuotes;
import dev.strayd.text.Text;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Parses {@code config.yml} strictly. It walks YAML nodes, which carry line numbers, and constructs no objects. */
final class SettingsParser {
    private final Path file;
    private final Map<SettingKey<?>, Node> given = new HashMap<>();

    private SettingsParser(Path file) {
        this.file = file;
    }

    static Settings parse(Path file, byte[] bytes) {
        var parser = new SettingsParser(file);
        String text =
                Text.read(bytes).orElseThrow(() -> parser.error(null, "this is not a text file", "Save it as UTF-8."));
        parser.compose(CurlyQuotes.straighten(text)).ifPresent(top -> parser.readSection("", top));
        return new Settings(parser.given);
    }

    private Optional<Node> compose(String yaml) {
        var limits = new LoaderOptions();
        limits.setMaxAliasesForCollections(20);
        limits.setNestingDepthLimit(10);
        try {
            return Optional.ofNullable(new Yaml(limits).compose(new StringReader(yaml)));
        } catch (YAMLException e) {
            SyntaxException fault = SyntaxException.ofYaml(yaml, e);
            throw ProblemException.misconfigured(
                    "bad_config",
                    file + ", line " + fault.line() + ": " + fault.getMessage(),
                    "Correct the YAML. Indent with spaces, and quote a value that starts with *.");
        }
    }

    private void readSection(String prefix, Node section) {
        if (section.getTag().equals(Tag.NULL)) {
            return;
        }
        if (!(section instanceof MappingNode mapping)) {
            String what = prefix.isEmpty() ? "the file" : "'" + prefix.substring(0, prefix.length() - 1) + "'";
            String cause = what + " must hold lines of the form 'key: value'";
            throw error(section.getStartMark(), cause, "See `strayctl config`.");
        }
        for (NodeTuple entry : mapping.getValue()) {
            String name = prefix + (entry.getKeyNode() instanceof ScalarNode word ? word.getValue() : "?");
            Mark line = entry.getKeyNode().getStartMark();
            Optional<SettingKey<?>> key = SettingKey.ALL.stream()
                    .filter(known -> known.name().equals(name))
                    .findFirst();
            if (key.isPresent()) {
                readValue(key.get(), line, entry.getValueNode());
            } else if (sections().contains(name)) {
                readSection(name + ".", entry.getValueNode());
            } else {
                throw error(line, "unknown key '" + name + "'", "Did you mean '" + nearest(name) + "'?");
            }
        }
    }

    private void readValue(SettingKey<?> key, Mark line, Node value) {
        if (value.getTag().equals(Tag.NULL)) {
            return;
        }
        if (key.type().read().apply(value).isEmpty()) {
            String found = value instanceof ScalarNode scalar ? ", not '" + scalar.getValue() + "'" : "";
            String cause = "'" + key.name() + "' must be " + key.type().expected() + found;
            throw error(line, cause, "Correct it, or remove the line.");
        }
        if (given.put(key, value) != null) {
            throw error(line, "'" + key.name() + "' is set twice", "Remove one of them.");
        }
    }

    private static List<String> sections() {
        return SettingKey.ALL.stream()
                .map(SettingKey::name)
                .filter(name -> name.contains("."))
                .map(name -> name.substring(0, name.indexOf('.')))
                .distinct()
                .toList();
    }

    /** Suggests a known key for an unknown one. Compares only last words, to catch a key in the wrong section too. */
    private static String nearest(String name) {
        var byLastWord = new LinkedHashMap<String, String>();
        SettingKey.ALL.forEach(key -> byLastWord.put(lastWord(key.name()), key.name()));
        sections().forEach(section -> byLastWord.put(section, section));
        return Spelling.nearest(lastWord(name), byLastWord.keySet())
                .map(byLastWord::get)
                .orElseThrow();
    }

    private static String lastWord(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    private ProblemException error(@Nullable Mark mark, String cause, String remedy) {
        String place = mark == null ? file.toString() : file + ", line " + (mark.getLine() + 1);
        return ProblemException.misconfigured("bad_config", place + ": " + cause, remedy);
    }
}
