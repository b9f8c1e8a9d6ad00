package org.cutbook.kernel.bench;

import com.google.common.hash.Hashing;
import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.cutbook.base.CutbookException;
import org.cutbook.kernel.cli.JavaCommand;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;
import org.zeromq.ZMsg;

/**
 * Starts the bundled kernel on loopback and talks to it as Jupyter would, so that timing needs no
 * Python.
 */
final class KernelClient implements AutoCloseable {
  private static final int PATIENCE_MILLIS = 120_000;

  /** The content of a reply. */
  record Answer(JsonObject reply) {
    Answer requireOk() {
      if (!reply.get("status").getAsString().equals("ok")) {
        throw new CutbookException("The kernel failed: " + reply);
      }
      return this;
    }
  }

  private final String key = UUID.randomUUID().toString();
  private final ZContext context = new ZContext();
  private final Path connectionFile;
  private final Process process;
  private final ZMQ.Socket shell;

  private KernelClient() throws IOException {
    Map<String, Object> connection =
        new HashMap<>(
            Map.of(
                "ip",
                "127.0.0.1",
                "transport",
                "tcp",
                "key",
                key,
                "signature_scheme",
                "hmac-sha256"));
    List<ServerSocket> free = new ArrayList<>();
    for (String channel : List.of("shell", "control", "iopub", "stdin", "hb")) {
      free.add(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
      connection.put(channel + "_port", free.get(free.size() - 1).getLocalPort());
    }
    for (ServerSocket socket : free) {
      socket.close();
    }
    connectionFile =
        Files.writeString(
            Files.createTempFile("cutbook-bench", ".json"), new Gson().toJson(connection));
    process =
        new ProcessBuilder(
                JavaCommand.of(
                    System.getProperty("java.class.path"),
                    null,
                    "kernel",
                    connectionFile.toString()))
            .inheritIO()
            .start();
    shell = context.createSocket(SocketType.DEALER);
    shell.setReconnectIVL(10);
    shell.setReceiveTimeOut(PATIENCE_MILLIS);
    shell.connect("tcp://127.0.0.1:" + connection.get("shell_port"));
  }

  static KernelClient start() {
    try {
      return new KernelClient();
    } catch (IOException e) {
      throw new CutbookException("Cannot start a kernel: " + e.getMessage(), e);
    }
  }

  /** Runs a cell and waits for the reply, which the kernel sends after all outputs. */
  Answer execute(String code) {
    Gson gson = new Gson();
    Map<String, String> header =
        Map.of(
            "msg_id",
            UUID.randomUUID().toString(),
            "username",
            "bench",
            "session",
            "bench",
            "date",
            "2000-01-01T00:00:00.000Z",
            "msg_type",
            "execute_request",
            "version",
            "5.3");
    List<String> parts =
        List.of(
            gson.toJson(header),
            "{}",
            "{}",
            gson.toJson(Map.of("code", code, "store_history", true)));
    String signature =
        Hashing.hmacSha256(key.getBytes(StandardCharsets.UTF_8))
            .hashString(String.join("", parts), StandardCharsets.UTF_8)
            .toString();
    ZMsg request = ZMsg.newStringMsg("<IDS|MSG>", signature);
    parts.forEach(request::add);
    request.send(shell);
    ZMsg reply = ZMsg.recvMsg(shell);
    if (reply == null) {
      throw new CutbookException("The kernel did not answer.");
    }
    return new Answer(
        JsonParser.parseString(reply.getLast().getString(StandardCharsets.UTF_8))
            .getAsJsonObject());
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
    context.close();
    connectionFile.toFile().delete();
  }
}
