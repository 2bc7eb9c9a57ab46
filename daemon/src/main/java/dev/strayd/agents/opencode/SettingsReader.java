package dev.strayd.agents.opencode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.strayd.agents.opencode.ConfigPlaces.Place;
import dev.strayd.context.LoadTrace;
import dev.strayd.context.RejectedSettings;
import dev.strayd.context.TextFile;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.JsonValues;
import dev.strayd.formats.SyntaxException;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the settings files in the agent's order, and records each that it does not accept. */
record SettingsReader(ConfigPlaces places) {
    MergedSettings read() {
        OpencodeDialect dialect = places.dialect();
        var layers = new ArrayList<>(dialect.derivedSettings(places));
        layers.addAll(ofUser());
        Consumer<Place> add = file -> parse(file).ifPresent(layers::add);
        places.trace()
                .launch()
                .folder(places.variable("CONFIG"))
                .map(places::ofUser)
                .ifPresent(add);
        if (places.readsProject()) {
            for (String name : dialect.settingsNames()) {
                places.upwards().stream()
                        .sorted()
                        .flatMap(directory -> bothEndings(name).map(directory::resolve))
                        .map(places::ofProject)
                        .forEach(add);
            }
        }
        for (Place folder : places.folders()) {
            if (!folder.path().equals(places.userFolder())
                    || places.extraFolder().equals(Optional.of(folder.path()))) {
                dialect.settingsInFolder().stream().map(folder::resolve).forEach(add);
            }
            layers.add(new SettingsLayer(folder, JsonValues.object()));
        }
        var managed = new Place(Path.of("/etc", dialect.name()), Scope.MANAGED, Optional.empty());
        dialect.settingsInFolder().stream().map(managed::resolve).forEach(add);
        return new MergedSettings(layers);
    }

    /** Among the user's files a list of instructions replaces an earlier one. */
    private List<SettingsLayer> ofUser() {
        List<SettingsLayer> layers = Stream.concat(
                        Stream.of("config.json"),
                        places.dialect().settingsNames().stream().flatMap(SettingsReader::bothEndings))
                .map(places.ofUser(places.userFolder())::resolve)
                .flatMap(file -> parse(file).stream())
                .toList();
        List<SettingsLayer> listing = layers.stream()
                .filter(layer -> layer.keys().has("instructions"))
                .toList();
        listing.stream()
                .limit(Math.max(0, listing.size() - 1))
                .forEach(layer -> ((ObjectNode) layer.keys()).remove("instructions"));
        return layers;
    }

    private static Stream<String> bothEndings(String name) {
        return Stream.of(name + ".json", name + ".jsonc");
    }

    private Optional<SettingsLayer> parse(Place place) {
        TextFile file = places.disk().read(place.path()).orElse(null);
        if (file == null) {
            return Optional.empty();
        }
        ObjectNode keys;
        try {
            keys = ConfigFormat.json().parse(file.text());
        } catch (SyntaxException e) {
            if (place.boundary().isEmpty()
                    && References.ANY
                            .matcher(file.line(e.line()).in(file.text()))
                            .find()) {
                places.trace()
                        .note(places.trace().displayName(place.path()) + " is not JSON until line " + e.line()
                                + " is filled in, so its settings are not followed.");
                return Optional.empty();
            }
            return reject(place, e.line(), "it is not valid JSON");
        }
        places.dialect().normalise(keys);
        if (place.boundary().isPresent()) {
            refuseServersWithSecrets(keys);
        }
        Optional<String> badReference = new References(places).faultInSettings(place, keys);
        if (badReference.isPresent()) {
            return reject(place, lineOf(References.ANY, file), badReference.get());
        }
        SettingsSchema.Fault fault = SettingsSchema.faultInSettings(keys).orElse(null);
        // A value that a reference fills in may well be right.
        if (fault != null
                && !References.ANY.matcher(keys.path(fault.key()).asText()).find()) {
            return reject(place, lineOf(Pattern.compile("\"" + fault.key() + "\"\\s*+:"), file), fault.text());
        }
        return Optional.of(new SettingsLayer(place, keys));
    }

    /** A project's server with a reference in its headers is dropped by itself, before the file's references are judged. */
    private static void refuseServersWithSecrets(ObjectNode keys) {
        for (JsonNode entry : keys.path("mcp")) {
            if (entry instanceof ObjectNode server
                    && References.ANY.matcher(server.path("headers").toString()).find()) {
                server.removeAll().put("enabled", false).put(ServerOffers.REFUSED, true);
            }
        }
    }

    private Optional<SettingsLayer> reject(Place place, int line, String fault) {
        LoadTrace trace = places.trace();
        boolean stops = places.dialect().stopsAtInvalidFile()
                || places.userFolder().equals(place.path().getParent());
        trace.reject(new RejectedSettings(place.path(), line, fault, stops));
        if (stops) {
            trace.note(trace.agentName() + " does not start until " + trace.displayName(place.path())
                    + " is corrected. This answer is for a start without that file.");
        }
        return Optional.empty();
    }

    private static int lineOf(Pattern pattern, TextFile file) {
        return pattern.matcher(file.text())
                .results()
                .findFirst()
                .map(match -> file.lineAt(match.start()))
                .orElse(1);
    }
}
