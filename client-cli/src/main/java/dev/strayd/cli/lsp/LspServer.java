package dev.strayd.cli.lsp;

import dev.strayd.cli.client.ApiClient;
import dev.strayd.cli.client.Call;
import dev.strayd.cli.client.DaemonControl;
import dev.strayd.spec.Event;
import dev.strayd.spec.Places;
import dev.strayd.spec.ProblemException;
import dev.strayd.spec.Version;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** The language server's life cycle, from {@code initialize} to {@code exit}, and its feed of daemon events. */
public final class LspServer implements LanguageServer, WorkspaceService {
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final CompletableFuture<LanguageClient> client = new CompletableFuture<>();
    private final ApiClient api;
    private final OpenDocuments documents;
    private volatile boolean shutDown;

    /** Takes the user's whole environment, and the {@code NAME=VALUE} pairs of it that change what an agent loads. */
    public LspServer(Map<String, String> environment, List<String> agentVariables) {
        Places places = Places.from(environment);
        this.api = new ApiClient(places);
        this.documents = new OpenDocuments(
                new DaemonControl(environment), agentVariables, new HoverText(places.home()), client::join);
    }

    /** Serves one editor until it exits or closes the input. Returns whether the editor asked for a shutdown first. */
    public boolean serve(InputStream in, OutputStream out) {
        Launcher<LanguageClient> launcher = LSPLauncher.createServerLauncher(this, in, out);
        client.complete(launcher.getRemoteProxy());
        Future<Void> listening = launcher.startListening();
        Runnable exitAtEndOfInput = () -> {
            try {
                listening.get();
            } catch (InterruptedException | ExecutionException e) {
                shutDown = false;
            }
            exit();
        };
        new Thread(exitAtEndOfInput).start();
        return ended.join();
    }

    @Override
    public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
        var sync = new TextDocumentSyncOptions();
        sync.setOpenClose(true);
        sync.setChange(TextDocumentSyncKind.Full);
        sync.setSave(true);
        var capabilities = new ServerCapabilities();
        capabilities.setTextDocumentSync(sync);
        capabilities.setCodeActionProvider(
                new CodeActionOptions(List.of(CodeActionKind.QuickFix, LspConverter.FIX_ALL)));
        capabilities.setDefinitionProvider(true);
        capabilities.setHoverProvider(true);
        return CompletableFuture.completedFuture(
                new InitializeResult(capabilities, new ServerInfo("strayd", Version.current())));
    }

    @Override
    public void initialized(InitializedParams params) {
        new Thread(this::followDaemon).start();
    }

    @Override
    public CompletableFuture<@Nullable Object> shutdown() {
        shutDown = true;
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public void exit() {
        ended.complete(shutDown);
    }

    @Override
    public TextDocumentService getTextDocumentService() {
        return documents;
    }

    @Override
    public WorkspaceService getWorkspaceService() {
        return this;
    }

    /** Ignores the request: this server has no tracing, and lsp4j's default implementation would throw. */
    @Override
    public void setTrace(SetTraceParams params) {}

    /** Ignores the editor's settings: lint's settings are in the project's files, which the daemon reads. */
    @Override
    public void didChangeConfiguration(DidChangeConfigurationParams params) {}

    @Override
    public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
        documents.inspectAll();
    }

    /**
     * Inspects the open documents again whenever the daemon reports a change, since another file can affect their
     * findings. It never starts a daemon, because the user may have stopped it on purpose.
     */
    private void followDaemon() {
        Set<Event.Type> relevant = EnumSet.of(
                Event.Type.FILE_ADDED,
                Event.Type.FILE_CHANGED,
                Event.Type.FILE_REMOVED,
                Event.Type.FINDINGS_CHANGED,
                Event.Type.MIRROR_ADDED,
                Event.Type.MIRROR_REMOVED,
                Event.Type.RULES_CHANGED);
        while (!ended.isDone()) {
            try {
                api.events(Call.get("/events"), event -> {
                    if (relevant.contains(event.value().type())) {
                        documents.inspectAll();
                    }
                    return true;
                });
            } catch (ProblemException | UncheckedIOException e) {
                // No daemon is running, so the loop tries again after a pause.
            }
            LockSupport.parkNanos(Duration.ofSeconds(2).toNanos());
        }
    }
}
