package dev.strayd.agents.qwen;

import dev.strayd.context.CachedFileSystem;
import dev.strayd.context.LoadTrace;
import dev.strayd.spec.AgentContext.Cause;
import dev.strayd.spec.AgentContext.Scope;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One start of Qwen Code: goes through its instruction files and rules in the order in which it loads them. */
final class QwenSession {
    private static final List<String> USUAL_NAMES = List.of("QWEN.md", "AGENTS.md");
    private static final Pattern LANGUAGE =
            Pattern.compile("(?i)qwen-code:llm-output-language:|CRITICAL:.{1,100} Output Language Rule");

    private final QwenSettings settings;
    private final LoadTrace trace;
    private final CachedFileSystem disk;
    private final List<String> names;
    private final List<QwenExtension> extensions;
    private final Map<Path, Path> firstPathsByRealPath = new HashMap<>();

    QwenSession(QwenSettings settings) {
        this.settings = settings;
        this.trace = settings.trace();
        this.disk = trace.disk();
        List<String> named = settings.layers().words("/context/fileName", List.of());
        this.names = named.isEmpty()
                ? USUAL_NAMES
                : named.stream().map(String::strip).toList();
        this.extensions = QwenExtension.allOf(settings);
    }

    void traceLoads() {
        loadNamedFiles(trace.dir(), "between the folder above the root and the start");
        loadExtensionFiles();
        loadOutputLanguage();
        if (settings.layers().get("/context/loadFromIncludeDirectories").asBoolean()) {
            settings.folders("/context/includeDirectories").stream()
                    .filter(disk::isDirectory)
                    .forEach(directory ->
                            loadNamedFiles(disk.real(directory), "on the way to one of context.includeDirectories"));
        }
        disk.rootOf(trace.dir(), List.of(".git"))
                .ifPresentOrElse(
                        root -> loadIfTrusted(
                                root.resolve(QwenLoader.LOCAL_FILE), Scope.LOCAL, "yours, for this project"),
                        () -> trace.skipIfThere(
                                trace.dir().resolve(QwenLoader.LOCAL_FILE),
                                Cause.UNREACHED,
                                "it is read only in a Git repository"));
        loadRules();
        for (Path directory : directoriesDownTo(trace.dir())) {
            USUAL_NAMES.stream()
                    .filter(name -> !names.contains(name))
                    .forEach(name -> trace.skipIfThere(
                            directory.resolve(name), Cause.EXCLUDED, "the setting context.fileName does not name it"));
        }
    }

    private void loadNamedFiles(Path bottom, String reason) {
        for (String name : names) {
            CachedFileSystem.resolve(settings.home(), name)
                    .ifPresent(path -> load(path, Scope.USER, "yours, for every project"));
            if (bottom.equals(trace.launch().home())) {
                CachedFileSystem.resolve(bottom, name).ifPresent(path -> load(path, Scope.USER, "in your home folder"));
            } else {
                for (Path directory : directoriesDownTo(bottom)) {
                    CachedFileSystem.resolve(directory, name)
                            .ifPresent(path -> loadIfTrusted(
                                    path,
                                    Scope.PROJECT,
                                    directory.equals(trace.dir()) ? "in the start directory" : reason));
                }
            }
        }
    }

    /** The search upwards ends one folder above the repository or, outside any, one above the home folder. */
    private List<Path> directoriesDownTo(Path bottom) {
        Path above = disk.rootOf(bottom, List.of(".git"))
                .orElse(trace.launch().home())
                .getParent();
        List<Path> chain =
                trace.launch().in(bottom).downFrom(above != null && bottom.startsWith(above) ? above : Path.of("/"));
        return chain.stream()
                .skip(chain.indexOf(settings.home()) + 1L)
                .filter(directory -> directory.getParent() != null)
                .toList();
    }

    private void loadExtensionFiles() {
        for (QwenExtension extension : extensions) {
            for (Path path : extension.paths("contextFileName", "QWEN.md")) {
                if (extension.enabled()) {
                    load(path, Scope.USER, "an extension's");
                } else {
                    trace.skipIfThere(path, Cause.SWITCHED_OFF, QwenExtension.SWITCHED_OFF);
                }
            }
        }
    }

    private void loadOutputLanguage() {
        Path ofUser = settings.home().resolve("output-language.md");
        trace.firstExisting(Stream.of(trace.dir().resolve(".qwen/output-language.md"), ofUser)
                        .distinct()
                        .toList())
                .ifPresent(path -> {
                    if (path.equals(ofUser)
                            && disk.read(path)
                                    .filter(file ->
                                            LANGUAGE.matcher(file.text()).find())
                                    .isEmpty()) {
                        trace.skip(
                                path,
                                Cause.INVALID,
                                "it lacks the comment that names its language, so Qwen Code overwrites it at start");
                    } else {
                        load(path, path.equals(ofUser) ? Scope.USER : Scope.PROJECT, "it sets the language of answers");
                    }
                });
    }

    private void loadRules() {
        Path ofUser = settings.home().resolve("rules");
        Path ofProject = disk.projectOf(trace.dir()).resolve(".qwen/rules");
        QwenRules.FORMAT.loadFolder(settings, ofUser, Scope.USER, false);
        if (!settings.trusted()) {
            disk.filesBelow(ofProject).forEach(path -> trace.skip(path, Cause.UNTRUSTED, QwenSettings.UNTRUSTED));
        } else if (!ofProject.equals(ofUser)) {
            QwenRules.FORMAT.loadFolder(settings, ofProject, Scope.PROJECT, false);
        }
        extensions.stream()
                .filter(QwenExtension::enabled)
                .forEach(extension ->
                        QwenRules.FORMAT.loadFolder(settings, extension.folder().resolve("rules"), Scope.USER, true));
    }

    private void loadIfTrusted(Path path, Scope scope, String reason) {
        if (settings.trusted()) {
            load(path, scope, reason);
        } else {
            trace.skipIfThere(path, Cause.UNTRUSTED, QwenSettings.UNTRUSTED);
        }
    }

    private void load(Path path, Scope scope, String reason) {
        trace.open(path, scope, reason).ifPresent(loaded -> {
            Path first = firstPathsByRealPath.putIfAbsent(loaded.file().path(), path);
            if (first == null) {
                QwenImports.addWithImports(
                        trace,
                        loaded,
                        settings.layers().get("/context/importFormat").asText().equals("flat"));
            } else {
                trace.skip(path, Cause.DUPLICATE, "it is the same file as " + trace.displayName(first));
            }
        });
    }
}
