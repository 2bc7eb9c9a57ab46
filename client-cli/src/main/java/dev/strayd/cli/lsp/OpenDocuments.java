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
import java.util.function.Supplier;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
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
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/**
 * The documents that are open in the editor. One thread owns them, so each request is answered for the text that the
 * editor had when it asked.
 */
final class OpenDocuments implements TextDocumentService {
    private static final Duration TYPING_DELAY = Duration.ofMillis(150);
    /** How long to wait after another file changes before inspecting, since a checkout changes many in a row. */
    private static final Duration FILE_EVENT_DELAY = Duration.ofMillis(400);

    private static final class OpenDocument {
        final String uri;
        final Path path;
        String text = "";
        int version;
        Optional<Inspection> inspection = Optional.empty();
        boolean inspected;
        boolean warned;

        OpenDocument(String uri, Path path) {
            this.uri = uri;
            this.path = path;
        }
    }

    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private final Map<String, OpenDocument> open = new HashMap<>();
    private final DaemonControl daemon;
    private final List<String> variables;
    private final Supplier<LanguageClient> client;
    private final HoverText hoverText;

    OpenDocuments(DaemonControl daemon, List<String> variables, HoverText hoverText, Supplier<LanguageClient> client) {
        this.daemon = daemon;
        this.variables = variables;
        this.client = client;
        this.hoverText = hoverText;
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams params) {
        var item = params.getTextDocument();
        thread.execute(() -> LspConverter.pathOf(item.getUri()).ifPresent(path -> {
            open.put(item.getUri(), new OpenDocument(item.getUri(), path));
            updateText(item.getUri(), item.getText(), item.getVersion(), Duration.ZERO);
        }));
    }

    @Override
    public void didChange(DidChangeTextDocumentParams params) {
        var item = params.getTextDocument();
        thread.execute(() -> params.getContentChanges()
                .forEach(change -> updateText(item.getUri(), change.getText(), item.getVersion(), TYPING_DELAY)));
    }

    @Override
    public void didSave(DidSaveTextDocumentParams params) {
        inspectAll();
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
    public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
        return inspection(params.getTextDocument())
                .thenApply(found -> found.stream()
                        .flatMap(inspection -> LspConverter.actions(inspection, params).stream())
                        .map(Either::<Command, CodeAction>forRight)
                        .toList());
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams params) {
        return inspection(params.getTextDocument())
                .thenApply(found -> found.map(inspection -> LspConverter.definitions(inspection, params.getPosition())))
                .thenApply(locations -> Either.forLeft(locations.orElse(List.of())));
    }

    /** Says which agents load the imported file under the pointer or, anywhere else, the document itself. */
    @Override
    public CompletableFuture<@Nullable Hover> hover(HoverParams params) {
        return inspection(params.getTextDocument())
                .thenApply(found -> found.map(inspection -> hoverAt(inspection, params.getPosition()))
                        .orElse(null));
    }

    private @Nullable Hover hoverAt(Inspection inspection, Position position) {
        String text = LspConverter.importAt(inspection, position)
                .map(link -> hoverText.readers(link.target(), link.readers(), null))
                .orElseGet(() -> hoverText.readers(inspection.path(), inspection.readers(), inspection.source()));
        return text.isEmpty() ? null : new Hover(new MarkupContent(MarkupKind.MARKDOWN, text));
    }

    /** Schedules a new inspection of every open document. Any thread may call this method. */
    void inspectAll() {
        thread.execute(() -> open.values().stream()
                .filter(document -> document.inspected)
                .forEach(document -> inspectLater(document, FILE_EVENT_DELAY)));
    }

    private void updateText(String uri, String text, int version, Duration delay) {
        OpenDocument document = open.get(uri);
        if (document != null) {
            document.text = text;
            document.version = version;
            inspectLater(document, delay);
        }
    }

    /** Inspects a document after a delay, unless it is edited or closed first, so fast typing costs one call. */
    private void inspectLater(OpenDocument document, Duration delay) {
        int version = document.version;
        document.inspected = false;
        CompletableFuture.delayedExecutor(delay.toMillis(), TimeUnit.MILLISECONDS, thread)
                .execute(() -> {
                    if (document.version == version && document.equals(open.get(document.uri))) {
                        inspect(document);
                    }
                });
    }

    /** Inspects a document's latest text. The result is empty if the document is not open, or the daemon failed. */
    private CompletableFuture<Optional<Inspection>> inspection(TextDocumentIdentifier id) {
        return CompletableFuture.supplyAsync(
                () -> Optional.ofNullable(open.get(id.getUri())).flatMap(this::inspect), thread);
    }

    /** Inspects a document and publishes its diagnostics, unless that is done for its current text. */
    private Optional<Inspection> inspect(OpenDocument document) {
        if (document.inspected) {
            return document.inspection;
        }
        document.inspected = true;
        List<Diagnostic> diagnostics;
        try {
            var request = new Inspection.Request(document.path, document.text, variables);
            Inspection inspection = daemon.fetch(Call.post("/inspect", request), Inspection.class);
            document.inspection = Optional.of(inspection);
            diagnostics = LspConverter.diagnostics(inspection, hoverText);
            if (inspection.source() != null && !document.warned) {
                document.warned = true;
                String warning = hoverText.generatedFileWarning(inspection.source());
                client.get().showMessage(new MessageParams(MessageType.Warning, warning));
            }
        } catch (ProblemException e) {
            // Publishing no diagnostics would suggest that the file is clean, so the failure is shown instead.
            document.inspection = Optional.empty();
            diagnostics = List.of(LspConverter.unchecked(e.problem()));
        }
        client.get().publishDiagnostics(new PublishDiagnosticsParams(document.uri, diagnostics, document.version));
        return document.inspection;
    }
}
