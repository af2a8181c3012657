package org.erplens.install;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.WholeFile;
import org.erplens.runtime.Version;
import org.erplens.util.Text;

/** Copies ERP Lens into an ImageJ or Fiji folder, in place of an earlier install. */
public final class Installer {
  private static final String STAGED = ".erp-lens-new";

  private Installer() {}

  /**
   * Installs the jars, but for the libraries that the folder has: a second copy would shadow the
   * first for all other plugins. The earlier install stays whole until every copy has been made.
   *
   * @return a summary
   */
  public static String install(List<Jar> jars, Path folder, Progress progress) {
    try {
      Host host = new Host(folder);
      List<Jar> wanted = missing(jars, host, progress);
      Map<Path, Jar> targets = new LinkedHashMap<>();
      // Fiji has its own, and asks our SciJava opener first.
      if (!host.isFiji() && !host.has(Jar.OPENER_CLASS)) {
        targets.put(folder.resolve(Jar.opener().place(false)), Jar.opener());
      }
      wanted.forEach(jar -> targets.put(folder.resolve(jar.place(host.isFiji())), jar));
      refuseRunningCopy(jars.get(0), host);
      try {
        int done = 0;
        for (Map.Entry<Path, Jar> target : targets.entrySet()) {
          progress.advance("Copying", done++, targets.size());
          progress.checkCancelled();
          target.getValue().copyTo(staged(target.getKey()));
        }
        swap(host, targets.keySet(), folder);
      } finally {
        for (Path target : targets.keySet()) {
          Files.deleteIfExists(staged(target));
        }
      }
      return "Installed ERP Lens "
          + Version.NUMBER
          + " into "
          + folder
          + ": "
          + Text.count(targets.size(), "file")
          + (host.ours().isEmpty() ? "" : ", in place of an earlier install")
          + ". Restart "
          + (host.isFiji() ? "Fiji" : "ImageJ")
          + " and look under Plugins > ERP Lens. It needs Java 17 or later.";
    } catch (IOException failure) {
      throw UserError.io(folder, failure);
    }
  }

  private static List<Jar> missing(List<Jar> jars, Host host, Progress progress)
      throws IOException {
    Map<Jar, Path> copies = host.copiesOf(jars.stream().filter(jar -> !jar.isPlugin()).toList());
    boolean hasLogging =
        copies.keySet().stream().anyMatch(jar -> jar.identity().equals("slf4j-api"));
    List<String> older = new ArrayList<>();
    copies.forEach(
        (jar, file) -> {
          if (Jar.identity(Host.name(file)).equals(jar.identity())
              && Text.NATURAL_ORDER.compare(Host.name(file), jar.name()) < 0) {
            older.add(Host.name(file));
          }
        });
    if (!older.isEmpty()) {
      progress.warn(
          "These libraries of the folder are older than those that ERP Lens was tested with, and were left as they are: "
              + older.stream().sorted().collect(Collectors.joining(", "))
              + ". If a command fails, use Help > Update in Fiji.");
    }
    return jars.stream()
        .filter(jar -> !copies.containsKey(jar) && !jar.identity().equals("ij"))
        // It would silence the logging that the folder has set up.
        .filter(jar -> !(hasLogging && jar.identity().equals("slf4j-nop")))
        .toList();
  }

  private static void refuseRunningCopy(Jar plugin, Host host) throws IOException {
    for (Path file : host.ours()) {
      if (Files.isSameFile(file, plugin.file())) {
        throw UserError.in(
            file,
            "This is the copy of ERP Lens that is running.",
            "Choose the folder of another ImageJ or Fiji.");
      }
    }
  }

  private static void swap(Host host, Set<Path> targets, Path folder) throws IOException {
    // Listed first, old and new alike, so that an install that is cut off can be repeated.
    writeReceipt(folder, Stream.concat(host.ours().stream(), targets.stream()));
    for (Path target : targets) {
      Files.move(staged(target), target, StandardCopyOption.ATOMIC_MOVE);
    }
    for (Path old : host.ours()) {
      if (!targets.contains(old)) {
        Files.delete(old);
      }
    }
    writeReceipt(folder, targets.stream());
  }

  private static void writeReceipt(Path folder, Stream<Path> files) {
    WholeFile.writeText(
        folder.resolve(Host.RECEIPT),
        files
            .map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/') + "\n")
            .distinct()
            .collect(Collectors.joining()));
  }

  private static Path staged(Path target) {
    return target.resolveSibling(target.getFileName() + STAGED);
  }
}
