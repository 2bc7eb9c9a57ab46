package dev.strayd.agents.opencode;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strayd.agents.opencode.ConfigPlaces.Place;
import java.nio.file.Path;

/** The settings of one file. A layer whose place is a folder has none, and marks when that folder's subagents are read. */
public record SettingsLayer(Place place, JsonNode keys) {
    Path path() {
        return place.path();
    }
}
