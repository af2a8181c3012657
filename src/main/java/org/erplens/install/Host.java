package org.erplens.install;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.erplens.data.UserError;

/** An ImageJ or Fiji folder, and the libraries that it has from others. */
final class Host {
  /** Lists the files that an install made, one path within the folder per line. */
  static final String RECEIPT = "jars/erp-lens-installed.txt";

  private static final Pattern OUR_PLACES =
      Pattern.compile("(plugins|jars)(/[\\w-]+)?/\\w[\\w.-]*\\.jar");

  private final Path plugins;
  private final List<Path> ours;
  private final List<Path> foreign;

  Host(Path folder) throws IOException {

    if (!Files.isDirectory(folder.resolve("plugins"))) {
      throw UserError.in(
          folder,
          Files.isDirectory(folder)
              ? "There is no plugins folder in it."
              : "There is no such folder.",
          "Give the folder of ImageJ or Fiji, the one that holds 'plugins'.");
    }
    plugins = folder.resolve("plugins");
    Path receipt = folder.resolve(RECEIPT);
    Set<Path> listed = new HashSet<>();
    if (Files.isRegularFile(receipt)) {
      Files.readAllLines(receipt, StandardCharsets.ISO_8859_1).stream()
          .filter(line -> OUR_PLACES.matcher(line).matches())
          .forEach(line -> listed.add(folder.resolve(line)));
    }
    List<Path> all = new ArrayList<>(jarsIn(folder.resolve("plugins")));
    all.addAll(jarsIn(folder.resolve("jars")));
    Predicate<Path> own =
        file -> listed.contains(file) || Jar.identity(name(file)).equals(Jar.PLUGIN);
    ours = all.stream().filter(own).toList();
    foreign = all.stream().filter(own.negate()).toList();
  }

  /** Fiji is known by its Updater, which also adds the folders of platforms. */
  boolean isFiji() {
    return foreign.stream()
        .map(file -> Jar.identity(name(file)))
        .anyMatch(Set.of("imagej-updater", "fiji")::contains);
  }

  /** The jars of an earlier install. */
  List<Path> ours() {
    return ours;
  }

  /** For each of these libraries that the folder has already, by name or by content, its file. */
  Map<Jar, Path> copiesOf(List<Jar> libraries) throws IOException {
    Map<Jar, Path> copies = new HashMap<>();
    Map<Jar, String> markers = new HashMap<>();
    for (Jar jar : libraries) {
      foreign.stream()
          .filter(file -> Jar.identity(name(file)).equals(jar.identity()))
          .findFirst()
          .ifPresent(file -> copies.put(jar, file));
      marker(jar).ifPresent(entry -> markers.put(jar, entry));
    }
    for (Path file : foreign) {
      try (ZipFile zip = new ZipFile(file.toFile())) {
        markers.forEach(
            (jar, entry) -> {
              if (zip.getEntry(entry) != null) {
                copies.putIfAbsent(jar, file);
              }
            });
      } catch (ZipException notAJar) {
        // ImageJ can load nothing from it either.
        copies.values().remove(file);
      }
    }
    return copies;
  }

  /** Whether another plugin has a class of this name, loose or in a jar. */
  boolean has(String classFile) throws IOException {
    try (Stream<Path> files = Files.walk(plugins, 2, FileVisitOption.FOLLOW_LINKS)) {
      if (files.anyMatch(file -> name(file).equals(classFile))) {
        return true;
      }
    }
    for (Path file : foreign) {
      try (ZipFile zip = new ZipFile(file.toFile())) {
        if (zip.getEntry(classFile) != null) {
          return true;
        }
      } catch (ZipException ignored) {
        // ImageJ loads no class from a file that is not a jar.
      }
    }
    return false;
  }

  static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** A class by which the library is known under any name. */
  private static Optional<String> marker(Jar jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.file().toFile())) {
      return zip.stream()
          .map(ZipEntry::getName)
          .filter(entry -> entry.matches("[\\w/]+/\\w+\\.class"))
          .min(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
    }
  }

  private static List<Path> jarsIn(Path start) throws IOException {
    if (!Files.isDirectory(start)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(start, 2, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(file -> name(file).endsWith(".jar") && Files.isRegularFile(file))
          .sorted()
          .toList();
    } catch (UncheckedIOException failure) {
      throw Objects.requireNonNull(failure.getCause());
    }
  }
}
