package org.erplens.decoder.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.WholeFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The publisher is a folder here, so nothing touches a network. */
class GpuDownloadTest {
  @TempDir Path server;
  @TempDir Path home;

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
    GpuDownload.fetch(server.toUri(), "linux-x86_64", home, Progress.NONE);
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
