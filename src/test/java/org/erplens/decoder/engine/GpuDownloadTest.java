package org.erplens.decoder.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.WholeFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The publisher is a server on the loopback device that serves a folder. */
class GpuDownloadTest {
  @TempDir Path server;
  @TempDir Path home;
  private HttpServer publisher;
  private volatile boolean breaksOff;

  @BeforeEach
  void serve() throws IOException {
    publisher = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    publisher.createContext("/", this::answer);
    publisher.start();
  }

  @AfterEach
  void stop() {
    publisher.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    Path file = server.resolve(exchange.getRequestURI().getPath().substring(1));
    try (exchange) {
      if (!Files.exists(file)) {
        exchange.sendResponseHeaders(404, -1);
        return;
      }
      byte[] bytes = Files.readAllBytes(file);
      int sent = breaksOff && file.toString().endsWith(".gz") ? bytes.length / 2 : bytes.length;
      exchange.sendResponseHeaders(200, sent);
      exchange.getResponseBody().write(bytes, 0, sent);
    }
  }

  @Test
  void aTransferThatBreaksOffLeavesNoHalfLibrary() throws IOException {
    Files.writeString(server.resolve("files.txt"), "cu128/linux-x86_64/native/lib/liba.so.gz\n");
    String content = Arrays.toString(new Random(1).ints(50_000).toArray());
    publish("liba.so.gz", content);
    breaksOff = true;
    assertThatThrownBy(this::fetch).isInstanceOf(UserError.class).hasMessageContaining("Try again");
    assertThat(home).isEmptyDirectory();
    breaksOff = false;
    fetch();
    assertThat(home.resolve("liba.so")).hasContent(content);
  }

  @Test
  void fetchesThisPlatformsFilesAndGoesOnAfterAFailure() throws IOException {
    Files.writeString(
        server.resolve("files.txt"),
        """
        cpu/linux-x86_64/native/lib/other.so.gz
        cu128/linux-x86_64/native/lib/liba.so.gz
        cu128/linux-x86_64/native/lib/libstdc%2B%2B.so.gz
        """);
    Path first = publish("liba.so.gz", "first");
    assertThatThrownBy(this::fetch).isInstanceOf(UserError.class).hasMessageContaining("Try again");
    Files.delete(first);
    publish("libstdc++.so.gz", "second");
    fetch();
    assertThat(home.toFile().list()).containsExactlyInAnyOrder("liba.so", "libstdc++.so");
    assertThat(home.resolve("liba.so")).hasContent("first");
  }

  @Test
  void aListedNameCannotLeaveTheFolder() throws IOException {
    Files.writeString(server.resolve("files.txt"), "cu128/linux-x86_64/..%2Fout.so.gz\n");
    assertThatThrownBy(this::fetch).hasMessageContaining("odd file name");
  }

  private void fetch() {
    GpuDownload.fetch(
        URI.create("http://127.0.0.1:" + publisher.getAddress().getPort() + "/"),
        "linux-x86_64",
        home,
        Progress.NONE);
  }

  private Path publish(String name, String content) {
    Path file = server.resolve("cu128/linux-x86_64/native/lib").resolve(name);
    WholeFile.write(
        file,
        out -> {
          try (GZIPOutputStream zipped = new GZIPOutputStream(out)) {
            zipped.write(content.getBytes(StandardCharsets.UTF_8));
          }
        });
    return file;
  }
}
