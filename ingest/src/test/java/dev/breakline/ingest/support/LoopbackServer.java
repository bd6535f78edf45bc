package dev.breakline.ingest.support;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;

/** HTTP and websockets on one loopback port: just enough of RFC 9112 and RFC 6455 for a stand-in. */
public abstract class LoopbackServer implements AutoCloseable {
    private static final int TEXT = 0x1;
    private static final int PING = 0x9;
    private static final int PONG = 0xA;

    protected final List<Line> lines = new CopyOnWriteArrayList<>();

    private final ServerSocket server;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    /** An answer to a request; {@code headers} are whole lines. */
    public record Reply(int status, String body, String headers) {
        public Reply(int status, String body) {
            this(status, body, "");
        }
    }

    protected LoopbackServer() {
        try {
            server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        threads.execute(this::accept);
    }

    public String url() {
        return "http://127.0.0.1:" + server.getLocalPort();
    }

    protected abstract Reply answer(String path, Map<String, String> query);

    /** Sees a websocket open, with no message, and then each message. */
    protected abstract void hear(Line line, String message) throws IOException;

    @Override
    public void close() throws IOException {
        server.close();
        lines.forEach(Line::close);
        threads.shutdownNow();
    }

    private void accept() {
        try {
            while (true) {
                Socket socket = server.accept();
                threads.execute(() -> serve(socket));
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    private void serve(Socket socket) {
        try (socket) {
            socket.setTcpNoDelay(true);
            var in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
            var head = new StringBuilder();
            while (head.indexOf("\r\n\r\n") < 0) {
                head.append((char) in.readUnsignedByte());
            }
            URI target = URI.create(head.toString().split(" ", -1)[1]);
            Matcher key = Pattern.compile("Sec-WebSocket-Key: (\\S+)").matcher(head);
            if (key.find()) {
                converse(new Line(socket, target), in, key.group(1));
            } else {
                Reply reply = answer(target.getPath(), query(target));
                write(
                        socket,
                        "HTTP/1.1 %d X\r\nConnection: close\r\nContent-Length: %d\r\n%s\r\n%s"
                                .formatted(reply.status(), reply.body().length(), reply.headers(), reply.body()));
            }
        } catch (IOException | NoSuchAlgorithmException gone) {
            // The client has left.
        }
    }

    private void converse(Line line, DataInputStream in, String key) throws IOException, NoSuchAlgorithmException {
        byte[] accept = MessageDigest.getInstance("SHA-1")
                .digest((key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11").getBytes(StandardCharsets.UTF_8));
        write(
                line.socket,
                "HTTP/1.1 101 X\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: "
                        + Base64.getEncoder().encodeToString(accept) + "\r\n\r\n");
        lines.add(line);
        try {
            hear(line, "");
            while (true) {
                int opcode = in.readUnsignedByte() & 0xF;
                int length = in.readUnsignedByte() & 0x7F;
                var data = new byte[length < 126 ? length : in.readUnsignedShort()];
                byte[] mask = in.readNBytes(4);
                for (int i = 0; i < data.length; i++) {
                    data[i] = (byte) (in.readByte() ^ mask[i % 4]);
                }
                if (opcode == PING) {
                    line.send(PONG, data);
                } else if (opcode == TEXT) {
                    hear(line, new String(data, StandardCharsets.UTF_8));
                }
            }
        } finally {
            lines.remove(line);
        }
    }

    private static Map<String, String> query(URI target) {
        return Stream.of(Objects.toString(target.getQuery(), "").split("&"))
                .map(pair -> pair.split("=", 2))
                .filter(pair -> pair.length == 2)
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }

    private static void write(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
    }

    /** One open websocket. */
    protected static final class Line {
        final URI target;
        volatile List<String> products = List.of();
        volatile boolean frozen;
        volatile boolean tradeless;

        private final Socket socket;

        Line(Socket socket, URI target) {
            this.socket = socket;
            this.target = target;
        }

        void send(String text) {
            send(TEXT, text.getBytes(StandardCharsets.UTF_8));
        }

        void close() {
            IOUtils.closeQuietly(socket);
        }

        private synchronized void send(int opcode, byte[] data) {
            ByteBuffer frame = ByteBuffer.allocate(10 + data.length).put((byte) (0x80 | opcode));
            if (data.length < 126) {
                frame.put((byte) data.length);
            } else if (data.length < 65_536) {
                frame.put((byte) 126).putShort((short) data.length);
            } else {
                frame.put((byte) 127).putLong(data.length);
            }
            try {
                if (!frozen) {
                    socket.getOutputStream().write(frame.put(data).array(), 0, frame.position());
                }
            } catch (IOException gone) {
                close();
            }
        }
    }
}
