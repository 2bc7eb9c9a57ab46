package dev.strayd.cli.lsp;

import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.DaemonControl;
import dev.strayd.spec.Inspection;
import dev.strayd.spec.ProblemException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/** The editor's open texts. One thread owns them, so a request is answered for the text that the editor had when it asked. */
final class Buffers implements TextDocumentService {
    private static final Duration AFTER_TYPING = Duration.ofMillis(150);
    /** A checkout changes many files in a row. */
    private static final Duration AFTER_OTHERS = Duration.ofMillis(400);

    private static final class Buffer {
        final String uri;
        final Path path;
        String text = "";
        int version;
        Optional<Inspection> inspection = Optional.empty();
        boolean current;
        boolean warned;

        Buffer(String uri, Path path) {
            this.uri = uri;
            this.path = path;
        }
    }

    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private final Map<String, Buffer> open = new HashMap<>();
    private final DaemonControl daemon;
    private final List<String> variables;
    private final Supplier<LanguageClient> client;
    private final Phrases phrases;

    Buffers(DaemonControl daemon, List<String> variables, Supplier<LanguageClient> client) {
        this.daemon = daemon;
        this.variables = variables;
        this.client = client;
        this.phrases = new Phrases(daemon.places().home());
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams params) {
        String uri = params.getTextDocument().getUri();
        thread.execute(() -> Protocol.pathOf(uri).ifPresent(path -> {
            open.put(uri, new Buffer(uri, path));
            hold(
                    uri,
                    params.getTextDocument().getText(),
                    params.getTextDocument().getVersion(),
                    Duration.ZERO);
        }));
    }

    @Override
    public void didChange(DidChangeTextDocumentParams params) {
        thread.execute(() -> params.getContentChanges()
                .forEach(change -> hold(
                        params.getTextDocument().getUri(),
                        change.getText(),
                        params.getTextDocument().getVersion(),
                        AFTER_TYPING)));
    }

    @Override
    public void didSave(DidSaveTextDocumentParams params) {
        reviewAll();
    }

    @Override
    public void didClose(DidCloseTextDocumentParams params) {
        String uri = params.getTextDocument().getUri();
        thread.execute(() -> {
            open.remove(uri);
            client.get().publishDiagnostics(new PublishDiagnosticsParams(uri, List.of()));
        });
    }

    @Override
    public CompletableFuture<List<Either<org.eclipse.lsp4j.Command, CodeAction>>> codeAction(CodeActionParams params) {
        return ask(params.getTextDocument().getUri(), inspection -> Protocol.actions(inspection, params))
                .thenApply(actions -> actions.orElse(List.of()).stream()
                        .map(Either::<org.eclipse.lsp4j.Command, CodeAction>forRight)
                        .toList());
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams params) {
        return ask(
                        params.getTextDocument().getUri(),
                        inspection -> Protocol.definitions(inspection, params.getPosition()))
                .thenApply(found -> Either.forLeft(found.orElse(List.of())));
    }

    /** On an import it is about the imported file, and anywhere else about this one. */
    @Override
    public CompletableFuture<@Nullable Hover> hover(HoverParams params) {
        return ask(
                        params.getTextDocument().getUri(),
                        inspection -> Protocol.importAt(inspection, params.getPosition())
                                .map(link -> phrases.readers(link.target(), link.readers(), null))
                                .orElseGet(() ->
                                        phrases.readers(inspection.path(), inspection.readers(), inspection.source())))
                .thenApply(text -> text.filter(found -> !found.isEmpty())
                        .map(found -> new Hover(new MarkupContent(MarkupKind.MARKDOWN, found)))
                        .orElse(null));
    }

    /** For any thread. */
    void reviewAll() {
        thread.execute(() -> open.values().stream()
                .filter(buffer -> buffer.current)
                .forEach(buffer -> reviewLater(buffer, AFTER_OTHERS)));
    }

    private void hold(String uri, String text, int version, Duration delay) {
        Buffer buffer = open.get(uri);
        if (buffer != null) {
            buffer.text = text;
            buffer.version = version;
            reviewLater(buffer, delay);
        }
    }

    /** Of a run of keystrokes, only the last is looked at. */
    private void reviewLater(Buffer buffer, Duration delay) {
        int version = buffer.version;
        buffer.current = false;
        CompletableFuture.delayedExecutor(delay.toMillis(), TimeUnit.MILLISECONDS, thread)
                .execute(() -> {
                    if (buffer.version == version && buffer.equals(open.get(buffer.uri))) {
                        review(buffer);
                    }
                });
    }

    private <T> CompletableFuture<Optional<T>> ask(String uri, Function<Inspection, T> question) {
        return CompletableFuture.supplyAsync(
                () -> Optional.ofNullable(open.get(uri))
                        .flatMap(buffer -> {
                            review(buffer);
                            return buffer.inspection;
                        })
                        .map(question),
                thread);
    }

    private void review(Buffer buffer) {
        if (buffer.current) {
            return;
        }
        buffer.current = true;
        List<Diagnostic> diagnostics;
        try {
            Inspection inspection = daemon.running()
                    .one(
                            Call.post("/inspect", new Inspection.Request(buffer.path, buffer.text, variables)),
                            Inspection.class)
                    .value();
            buffer.inspection = Optional.of(inspection);
            diagnostics = Protocol.diagnostics(inspection, phrases);
            if (inspection.source() != null && !buffer.warned) {
                buffer.warned = true;
                client.get().showMessage(new MessageParams(MessageType.Warning, phrases.written(inspection.source())));
            }
        } catch (ProblemException e) {
            // No diagnostics at all would read as a clean bill.
            buffer.inspection = Optional.empty();
            diagnostics = List.of(Protocol.unchecked(e.problem()));
        }
        client.get().publishDiagnostics(new PublishDiagnosticsParams(buffer.uri, diagnostics, buffer.version));
    }
}
