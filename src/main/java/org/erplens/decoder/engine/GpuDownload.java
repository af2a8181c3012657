package org.erplens.decoder.engine;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLConnection;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.WholeFile;

/**
 * Fetches the CUDA runtime when the user asks for it. Nothing else in ERP Lens uses the network.
 */
public final class GpuDownload {
  /** DJL publishes libtorch here, as gzipped libraries listed in {@code files.txt}. */
  private static final URI PUBLISHER =
      URI.create("https://publish.djl.ai/pytorch/" + GpuRuntime.VERSION + "/");

  private static final int TIMEOUT_MILLIS = 60_000;
  private static final int MOST_LIST_BYTES = 1 << 20;

  private GpuDownload() {}

  /** Fetches what is still missing of the runtime, and returns its folder. */
  public static Path fetch(Progress progress) {
    String system = System.getProperty("os.name", "");
    if (!System.getProperty("os.arch", "").matches("amd64|x86_64")
        || !system.matches("Linux|Windows.*")) {
      throw UserError.of(
          "There is no CUDA runtime for " + system + " on " + System.getProperty("os.arch") + ".",
          "Use the CPU; a GPU needs Linux or Windows on x86-64.");
    }
    Path folder =
        GpuRuntime.home().resolve("libtorch-" + GpuRuntime.VERSION + "-" + GpuRuntime.FLAVOR);
    fetch(PUBLISHER, system.equals("Linux") ? "linux-x86_64" : "win-x86_64", folder, progress);
    return folder;
  }

  static void fetch(URI source, String platform, Path folder, Progress progress) {
    try {
      List<String> files;
      try (InputStream list = open(source.resolve("files.txt"))) {
        files =
            new String(list.readNBytes(MOST_LIST_BYTES), StandardCharsets.UTF_8)
                .lines()
                .filter(
                    line ->
                        line.matches(
                            GpuRuntime.FLAVOR + "/" + platform + "/[\\w/]*[\\w.%+-]+\\.gz"))
                .toList();
      }
      if (files.isEmpty()) {
        throw new IOException("it lists no runtime for " + platform);
      }
      for (int done = 0; done < files.size(); done++) {
        String line = files.get(done);
        String name =
            URLDecoder.decode(
                line.substring(line.lastIndexOf('/') + 1, line.length() - ".gz".length()),
                StandardCharsets.UTF_8);
        if (!name.matches("\\w[\\w.+-]*")) {
          throw new IOException("it lists an odd file name");
        }
        progress.advance("Fetching the GPU runtime", done, files.size());
        if (!Files.exists(folder.resolve(name))) {
          try (InputStream in = new GZIPInputStream(open(source.resolve(line)), 1 << 16)) {
            WholeFile.write(folder.resolve(name), out -> copy(in, out, source, progress));
          }
        }
      }
    } catch (IOException failure) {
      throw failed(source, failure);
    }
  }

  private static void copy(InputStream in, OutputStream out, URI source, Progress progress)
      throws IOException {
    byte[] buffer = new byte[1 << 16];
    while (true) {
      progress.checkCancelled();
      int count;
      try {
        count = in.read(buffer);
      } catch (IOException failure) {
        throw failed(source, failure);
      }
      if (count < 0) {
        return;
      }
      out.write(buffer, 0, count);
    }
  }

  private static InputStream open(URI address) throws IOException {
    URLConnection connection = address.toURL().openConnection();
    connection.setConnectTimeout(TIMEOUT_MILLIS);
    connection.setReadTimeout(TIMEOUT_MILLIS);
    return connection.getInputStream();
  }

  private static UserError failed(URI source, IOException failure) {
    return UserError.of(
        "The GPU runtime could not be fetched from " + source + " (" + failure.getMessage() + ").",
        "Try again, which keeps the files that are complete; or get libtorch "
            + GpuRuntime.VERSION
            + " for CUDA 12.8 yourself and give its folder to doctor --libtorch.");
  }
}
