package org.erplens.install;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.erplens.io.WholeFile;

/**
 * One jar file of ERP Lens.
 *
 * @param file a jar, or for the plugin itself a folder of classes
 */
public record Jar(Path file, String name) {
  /** What the name of the plugin's own jar starts with. */
  static final String PLUGIN = "ERP_Lens";

  /** The Updater's names of the platforms, by DJL's. */
  static final Map<String, String> PLATFORMS =
      Map.of(
          "linux-x86_64",
          "linux64",
          "linux-aarch64",
          "linux-arm64",
          "win-x86_64",
          "win64",
          "osx-aarch64",
          "macos-arm64");

  private static final Pattern NATIVE = Pattern.compile("pytorch-native-cpu-([\\d.]+)-(.+)\\.jar");
  private static final Pattern VERSION =
      Pattern.compile("-(\\d+(\\.\\d+)+|\\d{8})[\\w.-]*\\.jar$|\\.jar$");

  /**
   * The class through which plain ImageJ's File > Open reaches a plugin. Our jar holds it as a mere
   * resource.
   */
  static final String OPENER_CLASS = "HandleExtraFileTypes.class";

  private static final String OPENER = "erp-lens-opener.jar";

  /** A jar of that class alone, which has no file until it is copied. */
  static Jar opener() {
    return new Jar(Path.of(OPENER), OPENER);
  }

  /** A library, under the name that it has in an ImageJ folder. */
  static Jar library(Path file) {
    return new Jar(file, installedName(String.valueOf(file.getFileName())));
  }

  /** To the Updater a file is its name less the version, so that must tell it from all others. */
  static String installedName(String mavenName) {
    Matcher natives = NATIVE.matcher(mavenName);
    if (natives.matches() && PLATFORMS.containsKey(natives.group(2))) {
      return "pytorch-native-cpu-"
          + PLATFORMS.get(natives.group(2))
          + "-"
          + natives.group(1)
          + ".jar";
    } else if (mavenName.startsWith("api-")) {
      return "djl-" + mavenName;
    }
    // Fiji's jtransforms-2.4.jar is another library, in another package.
    return mavenName.startsWith("JTransforms-") ? "wendykierp-" + mavenName : mavenName;
  }

  /** A file's name without its version and ending. */
  static String identity(String name) {
    return VERSION.matcher(name).replaceFirst("");
  }

  String identity() {
    return identity(name);
  }

  boolean isPlugin() {
    return name.startsWith(PLUGIN);
  }

  /** The platform that it is for, if it holds native code. */
  Optional<String> platform() {
    return PLATFORMS.values().stream()
        .filter(one -> identity().equals("pytorch-native-cpu-" + one))
        .findFirst();
  }

  /** Its path within an ImageJ folder. Only Fiji looks into the folders of platforms. */
  String place(boolean fiji) {
    return isPlugin()
        ? "plugins/" + name
        : "jars/" + platform().filter(one -> fiji).map(one -> one + "/").orElse("") + name;
  }

  /** Copies it whole or not at all. A folder of classes is packed on the way. */
  void copyTo(Path target) {
    WholeFile.write(
        target,
        out -> {
          if (name.equals(OPENER)) {
            packOpener(out);
          } else if (Files.isDirectory(file)) {
            pack(out);
          } else {
            Files.copy(file, out);
          }
        });
  }

  private static void packOpener(OutputStream out) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(out);
        InputStream in =
            Objects.requireNonNull(Jar.class.getResourceAsStream(OPENER_CLASS), OPENER_CLASS)) {
      zip.putNextEntry(new ZipEntry(OPENER_CLASS));
      in.transferTo(zip);
    }
  }

  private void pack(OutputStream out) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(out);
        Stream<Path> files = Files.walk(file)) {
      for (Path member : files.filter(Files::isRegularFile).sorted().toList()) {
        zip.putNextEntry(
            new ZipEntry(file.relativize(member).toString().replace(File.separatorChar, '/')));
        Files.copy(member, zip);
      }
    }
  }
}
