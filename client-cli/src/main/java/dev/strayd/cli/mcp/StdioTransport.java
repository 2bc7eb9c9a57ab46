package dev.strayd.cli.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.spec.McpSchema;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Wraps standard input and output for the MCP SDK. On the bare streams, the SDK does not report the end of input, drops
 * the replies still due at that point, and stops reading at the first line that is not a message.
 */
final class StdioTransport {
    private static final long LAST_REPLIES_SECONDS = 10;

    private final BufferedReader lines;
    private final OutputStream out;
    private final McpJsonMapper json;
    private final AtomicInteger requests = new AtomicInteger();
    private final Semaphore replies = new Semaphore(0);
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

    StdioTransport(InputStream in, OutputStream out, McpJsonMapper json) {
        this.lines = new BufferedReader(new InputStreamReader(in, UTF_8));
        this.out = out;
        this.json = json;
    }

    InputStream in() {
        return new InputStream() {
            private InputStream message = InputStream.nullInputStream();

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                if (message.available() == 0) {
                    message = new ByteArrayInputStream(nextMessage().getBytes(UTF_8));
                }
                return message.read(into, offset, length);
            }
        };
    }

    OutputStream out() {
        return new BufferedOutputStream(out) {
            /** Counts one reply: the SDK flushes once for each message, and this server sends only replies. */
            @Override
            public synchronized void flush() throws IOException {
                super.flush();
                replies.release();
            }
        };
    }

    void awaitEnd() {
        ended.join();
    }

    /** Returns the next valid message. At the end of input, waits for the replies due and returns an empty string. */
    private String nextMessage() throws IOException {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            try {
                if (McpSchema.deserializeJsonRpcMessage(json, line) instanceof McpSchema.JSONRPCRequest) {
                    requests.incrementAndGet();
                }
                return line + "\n";
            } catch (IOException | RuntimeException e) {
                System.err.println("strayctl: passed over a line that is not a JSON-RPC message");
            }
        }
        try {
            ended.complete(replies.tryAcquire(requests.get(), LAST_REPLIES_SECONDS, TimeUnit.SECONDS));
        } catch (InterruptedException e) {
            ended.complete(false);
        }
        return "";
    }
}
