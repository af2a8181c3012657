package org.erplens.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/**
 * Writes the files of an update site for Fiji. The build runs it; see {@code
 * update-site/README.md}.
 */
public final class UpdateSite {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMddHHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private UpdateSite() {}

  /**
   * The arguments are the folder of all jars, the folder that describes the site, and the site's.
   */
  public static void main(String[] arguments) throws IOException {
    write(Path.of(arguments[0]), Path.of(arguments[1]), Path.of(arguments[2]), Instant.now());
  }

  /**
   * Writes the index, and each jar that Fiji lacks. If {@code about} holds the published index, the
   * new one knows all its versions, and the jars that have not changed are left out.
   */
  static void write(Path jarFolder, Path about, Path site, Instant now) throws IOException {
    Set<String> provided =
        Set.copyOf(Text.split(Files.readString(about.resolve("provided-by-fiji.txt")), '\n'));
    List<Jar> jars;
    try (Stream<Path> files = Files.list(jarFolder)) {
      jars =
          files
              .sorted()
              .map(Jar::library)
              .filter(jar -> jar.name().endsWith(".jar") && !provided.contains(jar.identity()))
              // It would silence Fiji's own logging.
              .filter(jar -> !jar.identity().equals("slf4j-nop"))
              .toList();
    }
    Map<String, SiteIndex.SiteFile> published = new LinkedHashMap<>();
    if (Files.exists(about.resolve(SiteIndex.NAME))) {
      SiteIndex.read(about.resolve(SiteIndex.NAME))
          .forEach(entry -> published.put(Jar.identity(entry.path()), entry));
    }
    String description = Files.readString(about.resolve("description.txt")).strip();
    // Fiji would insist on a dependency even on a platform that it is not for.
    List<String> libraries =
        jars.stream()
            .filter(jar -> !jar.isPlugin() && jar.platform().isEmpty())
            .map(jar -> jar.place(true))
            .toList();
    List<SiteIndex.SiteFile> entries = new ArrayList<>();
    for (Jar jar : jars) {
      String path = jar.place(true);
      List<SiteIndex.Upload> earlier = uploads(published.remove(Jar.identity(path)));
      SiteIndex.Upload upload =
          new SiteIndex.Upload(path, Checksums.of(jar.file()), STAMP.format(now));
      SiteIndex.Upload last = earlier.isEmpty() ? null : earlier.get(earlier.size() - 1);
      if (last != null && last.path().equals(path) && last.checksum().equals(upload.checksum())) {
        upload = earlier.remove(earlier.size() - 1);
      } else {
        jar.copyTo(site.resolve(path + "-" + upload.timestamp()));
      }
      entries.add(
          new SiteIndex.SiteFile(
              path,
              jar.platform().orElse(""),
              upload,
              Files.size(jar.file()),
              jar.isPlugin() ? description : "A library of ERP Lens.",
              jar.isPlugin() ? libraries : List.of(),
              earlier));
    }
    published
        .values()
        .forEach(
            gone ->
                entries.add(
                    new SiteIndex.SiteFile(
                        gone.path(), gone.platform(), null, 0, "", List.of(), uploads(gone))));
    SiteIndex.write(entries, site.resolve(SiteIndex.NAME));
  }

  /** Oldest first. */
  private static List<SiteIndex.Upload> uploads(SiteIndex.@Nullable SiteFile entry) {
    List<SiteIndex.Upload> uploads = new ArrayList<>();
    if (entry != null) {
      uploads.addAll(entry.earlier());
      Optional.ofNullable(entry.current()).ifPresent(uploads::add);
    }
    return uploads;
  }
}
