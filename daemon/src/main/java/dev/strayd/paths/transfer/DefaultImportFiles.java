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

/** Where each tool keeps its file, for a caller with this home and environment. */
record DefaultImportFiles(Path home, Map<String, String> environment) {
    Path of(PathImport.Tool tool) {
        Path data = variable("XDG_DATA_HOME").orElse(home.resolve(".local/share"));
        return switch (tool) {
            case DOMA ->
                variable("DOMA_DB").or(this::domaSetting).orElse(domaHome().resolve("doma.db"));
            case ZOXIDE ->
                variable("_ZO_DATA_DIR")
                        .map(folder -> folder.resolve("db.zo"))
                        .orElseGet(() -> firstThere(
                                data.resolve("zoxide/db.zo"),
                                home.resolve("Library/Application Support/zoxide/db.zo")));
            case Z -> variable("ZSHZ_DATA").or(() -> variable("_Z_DATA")).orElse(home.resolve(".z"));
            case AUTOJUMP ->
                firstThere(data.resolve("autojump/autojump.txt"), home.resolve("Library/autojump/autojump.txt"));
        };
    }

    /** It holds the trash, wherever the database is. */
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
        return value.isBlank() || value.indexOf('\0') >= 0
                ? Optional.empty()
                : Optional.of(home.resolve(value.replaceFirst("^~(/|$)", "")));
    }

    private static Path firstThere(Path linux, Path mac) {
        return Files.notExists(linux) && Files.exists(mac) ? mac : linux;
    }
}
