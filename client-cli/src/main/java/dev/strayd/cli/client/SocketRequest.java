package dev.strayd.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strayd.spec.Places;
import dev.strayd.spec.SocketName;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;

/**
 * One HTTP request and its reply over the Unix socket, which the JDK's HTTP client cannot reach. It uses HTTP/1.0, so
 * the reply's body is simply all that follows the headers.
 */
final class SocketRequest implements Closeable {
    private final Places places;
    private final SocketChannel channel;
    private final InputStream in;

    SocketRequest(Places places) throws IOException {
        this.places = places;
        channel = SocketChannel.open(StandardProtocolFamily.UNIX);
        in = new BufferedInputStream(Channels.newInputStream(channel));
    }

    /** Sends the request and returns the reply's status code. The reply's body can then be read from {@link #body}. */
    int send(Call call, byte[] content) throws IOException {
        // Connecting is part of the request, since it blocks too once a stopped daemon's queue is full.
        try (SocketName name = SocketName.of(places)) {
            channel.connect(UnixDomainSocketAddress.of(name.path()));
        }
        var head = new StringBuilder(call.method() + " " + call.target() + " HTTP/1.0\r\nHost: localhost\r\n");
        for (String header : call.headers()) {
            head.append(header).append("\r\n");
        }
        head.append("Content-Type: application/json\r\nContent-Length: " + content.length + "\r\n\r\n");
        byte[] start = head.toString().getBytes(UTF_8);
        ByteBuffer request = ByteBuffer.allocate(start.length + content.length)
                .put(start)
                .put(content)
                .flip();
        try {
            while (request.hasRemaining()) {
                channel.write(request);
            }
        } catch (IOException e) {
            // The daemon refuses an oversized body without reading it, so its reply may still be there to read.
        }
        String statusLine = readLine();
        String header;
        do {
            header = readLine();
        } while (!header.isEmpty());
        return Integer.parseInt(statusLine.substring("HTTP/1.1 ".length(), "HTTP/1.1 200".length()));
    }

    InputStream body() {
        return in;
    }

    /**
     * Closes the connection from another thread, which makes a read that waits throw {@code ClosedChannelException}.
     */
    void abort() {
        try {
            channel.close();
        } catch (IOException e) {
            // The channel counts as closed even so.
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private String readLine() throws IOException {
        var line = new StringBuilder();
        for (int b = in.read(); b != '\n'; b = in.read()) {
            if (b < 0) {
                throw new EOFException("the connection was closed");
            }
            line.append((char) b);
        }
        return line.toString().strip();
    }
}
