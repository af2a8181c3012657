package org.erplens.install;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.erplens.data.UserError;
import org.erplens.runtime.Version;
import org.erplens.util.Text;

/**
 * Finds the jars that this copy of ERP Lens runs from: in a checkout, in the zip or in an ImageJ.
 */
public final class Jars {
  /** The build lists the libraries here. A class path may hold much else, such as all of Fiji. */
  private static final String LIST = "libraries.txt";

  private Jars() {}

  /** The plugin first, then its libraries, with the natives of this platform. */
  public static List<Jar> running() {
    Map<String, Jar> available = new HashMap<>();
    classPath().map(Jar::library).forEach(jar -> available.putIfAbsent(jar.identity(), jar));
    List<Jar> jars =
        new ArrayList<>(List.of(new Jar(ownFile(), Jar.PLUGIN + "-" + Version.NUMBER + ".jar")));
    for (String name : listed()) {
      String identity = Jar.identity(Jar.installedName(name));
      Jar jar =
          available.get(
              identity.startsWith("pytorch-native-cpu")
                  ? "pytorch-native-cpu-" + platform()
                  : identity);
      if (jar != null) {
        jars.add(jar);
      } else if (!identity.equals("slf4j-nop")) {
        throw UserError.of(
            "This copy of ERP Lens has no jar of its own for "
                + name
                + ", so it cannot pass one on.",
            "Install from the zip or from a checkout.");
      }
    }
    return jars;
  }

  /** The Updater's name of the platform that Java runs on. */
  private static String platform() {
    String system = Text.lower(System.getProperty("os.name"));
    boolean arm = System.getProperty("os.arch").equals("aarch64");
    if (system.startsWith("windows")) {
      return "win64";
    }
    return system.startsWith("mac") ? "macos-arm64" : arm ? "linux-arm64" : "linux64";
  }

  private static List<String> listed() {
    try (InputStream in = Objects.requireNonNull(Jars.class.getResourceAsStream(LIST), LIST)) {
      return Text.split(new String(in.readAllBytes(), StandardCharsets.UTF_8), ',').stream()
          .map(entry -> entry.substring(entry.lastIndexOf('/') + 1))
          .toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static Stream<Path> classPath() {
    List<Path> files = new ArrayList<>();
    for (ClassLoader loader = Jars.class.getClassLoader();
        loader != null;
        loader = loader.getParent()) {
      if (loader instanceof URLClassLoader withUrls) {
        Stream.of(withUrls.getURLs())
            .filter(url -> url.getProtocol().equals("file"))
            .map(Jars::file)
            .forEach(files::add);
      }
    }
    Text.split(System.getProperty("java.class.path"), File.pathSeparatorChar)
        .forEach(entry -> files.add(Path.of(entry)));
    return files.stream().filter(Files::isRegularFile);
  }

  private static Path ownFile() {
    return file(Jars.class.getProtectionDomain().getCodeSource().getLocation());
  }

  private static Path file(URL url) {
    try {
      return new File(url.toURI()).toPath();
    } catch (URISyntaxException unescaped) {
      // Some launchers leave the spaces of a path in its URL.
      return new File(url.getPath()).toPath();
    }
  }

  /**
   * The jar that a class belongs to, by the parts of its name; for the message that it is missing.
   */
  public static String holding(String className) {
    String words = Text.lower(className).replaceFirst("[./][^./]*$", "");
    ToLongFunction<String> likeness =
        jar ->
            Text.split(Text.lower(Jar.identity(jar)), '-').stream()
                .mapToLong(part -> words.contains(part) ? 2 * part.length() : -1)
                .sum();
    return listed().stream()
        .map(Jar::installedName)
        .filter(jar -> likeness.applyAsLong(jar) > 2)
        .max(Comparator.comparingLong(likeness))
        .orElse("of this class");
  }
}
