package dev.strayd.paths.transfer;

import static java.util.Objects.requireNonNullElse;

import dev.strayd.disk.FileSnapshot;
import dev.strayd.disk.IoErrors;
import dev.strayd.disk.RealPaths;
import dev.strayd.formats.ConfigFormat;
import dev.strayd.formats.SyntaxException;
import dev.strayd.spec.PathImport;
import dev.strayd.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Locates the data file of each tool that paths can be imported from, given the caller's home and environment. */
record DefaultImportFiles(Path home, Map<String, String> environment) {
    Path of(PathImport.Tool tool) {
        return switch (tool) {
            case DOMA ->
                variable("DOMA_DB").or(this::domaSetting).orElse(domaHome().resolve("doma.db"));
            case ZOXIDE ->
                variable("_ZO_DATA_DIR")
                        .map(folder -> folder.resolve("db.zo"))
                        .orElseGet(() -> dataFile("zoxide/db.zo", "Library/Application Support"));
            case Z -> variable("ZSHZ_DATA").or(() -> variable("_Z_DATA")).orElse(home.resolve(".z"));
            case AUTOJUMP -> dataFile("autojump/autojump.txt", "Library");
        };
    }

    /** Returns doma's own folder, which holds doma's trash even when doma's database is elsewhere. */
    Path domaHome() {
        return variable("DOMA_HOME").orElse(home.resolve(".config/doma"));
    }

    private Optional<Path> domaSetting() {
        Path file =
                RealPaths.ofDirectory(variable("DOMA_CONFIG").orElse(domaHome().resolve("config.yml")));
        try {
            String text = FileSnapshot.of(file)
                    .flatMap(found -> Text.read(found.bytes()))
                    .orElse("");
            return expand(ConfigFormat.yaml().parse(text).path("db_path").asText(""));
        } catch (IOException e) {
            throw IoErrors.problem(file, e);
        } catch (SyntaxException e) {
            throw ImportedPaths.unreadable(file, "line " + e.line() + ": " + e.getMessage());
        }
    }

    private Optional<Path> variable(String name) {
        return expand(requireNonNullElse(environment.get(name), ""));
    }

    private Optional<Path> expand(String value) {
        boolean usable = !value.isBlank() && value.indexOf('\0') < 0;
        return usable ? Optional.of(home.resolve(value.replaceFirst("^~(/|$)", ""))) : Optional.empty();
    }

    /** Returns a file in the XDG data folder, unless it exists only in the given macOS folder under the home. */
    private Path dataFile(String name, String macFolder) {
        Path xdg =
                variable("XDG_DATA_HOME").orElse(home.resolve(".local/share")).resolve(name);
        Path mac = home.resolve(macFolder).resolve(name);
        return Files.notExists(xdg) && Files.exists(mac) ? mac : xdg;
    }
}
