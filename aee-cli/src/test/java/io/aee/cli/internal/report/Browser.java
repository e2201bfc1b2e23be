package io.aee.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The headless Chromium that is on the PATH, driven over its DevTools protocol. */
public final class Browser implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 120;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Process process;
    private final BlockingQueue<String> inbox = new LinkedBlockingQueue<>();
    private final List<JsonNode> events = new ArrayList<>();
    private final WebSocket socket;
    private String session;
    private int lastId;

    /** Starts the browser, with an empty folder for its profile. */
    public Browser(Path profile) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile,
                "about:blank"));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(profile.resolve("browser.log").toFile())
                .start();
        try {
            socket = HttpClient.newHttpClient()
                    .newWebSocketBuilder()
                    .buildAsync(endpoint(profile), new Inbox())
                    .get();
            String target = call("Target.createTarget", Map.of("url", "about:blank"))
                    .path("targetId")
                    .asText();
            session = call("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
                    .path("sessionId")
                    .asText();
            for (String domain : List.of("Page", "Runtime", "Log", "Network")) {
                call(domain + ".enable", Map.of());
            }
        } catch (Exception | AssertionError e) {
            process.destroy();
            throw e;
        }
    }

    /** Opens a file in a window of this width, and forgets what earlier pages did. */
    public void open(Path file, int width) throws Exception {
        events.clear();
        call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        call("Page.navigate", Map.of("url", file.toUri().toString()));
        while (events("Page.loadEventFired").findAny().isEmpty()) {
            receive();
        }
    }

    /** Returns the value of an expression, once the page has drawn whatever was pending. */
    public JsonNode evaluate(String expression) throws Exception {
        String settled = "new Promise(go => requestAnimationFrame(() => requestAnimationFrame(go))).then(() => ("
                + expression + "))";
        JsonNode reply =
                call("Runtime.evaluate", Map.of("expression", settled, "awaitPromise", true, "returnByValue", true));
        assertThat(reply.has("exceptionDetails")).as(reply.toString()).isFalse();
        return reply.path("result").path("value");
    }

    /** Sends a mouse event of the left button: {@code mouseMoved}, {@code mousePressed} or {@code mouseReleased}. */
    public void mouse(String type, double x, double y, int clicks) throws Exception {
        call("Input.dispatchMouseEvent", Map.of("type", type, "x", x, "y", y, "button", "left", "clickCount", clicks));
    }

    /** Returns, for each plot that a selector finds, its number of coloured pixels. Axes and text are grey. */
    public List<Integer> colouredPixels(String selector) throws Exception {
        JsonNode counts = evaluate("[...document.querySelectorAll('" + selector + " .plot canvas')].map(" + """
                canvas => canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data
                    .filter((alpha, i, all) => i % 4 == 3 && alpha > 100 && Math.abs(all[i - 3] - all[i - 1]) > 30).length)
                """);
        return JSON.readerForListOf(Integer.class).readValue(counts);
    }

    /** Returns the page's uncaught exceptions, and the errors in its console. */
    public List<String> errors() {
        return Stream.of(
                        events("Runtime.exceptionThrown"),
                        events("Runtime.consoleAPICalled")
                                .filter(call -> call.path("type").asText().equals("error")),
                        events("Log.entryAdded")
                                .filter(log -> log.at("/entry/level").asText().equals("error")))
                .flatMap(found -> found.map(JsonNode::toString))
                .toList();
    }

    /** Returns the address of everything that was asked for, the page itself included. */
    public List<String> requests() {
        return events("Network.requestWillBeSent")
                .map(event -> event.at("/request/url").asText())
                .toList();
    }

    @Override
    public void close() {
        List<ProcessHandle> family = Stream.concat(process.descendants(), Stream.of(process.toHandle()))
                .toList();
        socket.abort();
        family.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    private Stream<JsonNode> events(String method) {
        return events.stream()
                .filter(event -> event.path("method").asText().equals(method))
                .map(event -> event.path("params"));
    }

    private JsonNode call(String method, Map<String, Object> parameters) throws Exception {
        Map<String, Object> message = new HashMap<>(Map.of("id", ++lastId, "method", method, "params", parameters));
        if (session != null) {
            message.put("sessionId", session);
        }
        socket.sendText(JSON.writeValueAsString(message), true).get();
        JsonNode reply = receive();
        while (reply.path("id").asInt() != lastId) {
            reply = receive();
        }
        assertThat(reply.has("error")).as(reply.toString()).isFalse();
        return reply.path("result");
    }

    private JsonNode receive() throws Exception {
        String text = inbox.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
        assertThat(text).as("an answer from Chromium").isNotNull();
        events.add(JSON.readTree(text));
        return events.get(events.size() - 1);
    }

    private URI endpoint(Path profile) throws Exception {
        Path file = profile.resolve("DevToolsActivePort");
        for (int tenth = 0; tenth < 10 * PATIENCE_SECONDS && process.isAlive(); tenth++) {
            List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
            if (lines.size() == 2) {
                return URI.create("ws://127.0.0.1:" + lines.get(0) + lines.get(1));
            }
            Thread.sleep(100);
        }
        throw new AssertionError("Chromium did not start: " + Files.readString(profile.resolve("browser.log")));
    }

    private final class Inbox implements WebSocket.Listener {
        private final StringBuilder message = new StringBuilder();

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            message.append(part);
            if (last) {
                inbox.add(message.toString());
                message.setLength(0);
            }
            from.request(1);
            return null;
        }
    }
}
