package org.erplens.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.erplens.Cli;
import org.erplens.data.Cancelled;
import org.erplens.data.Progress;
import org.erplens.runtime.MessageLog;
import org.erplens.runtime.Version;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallTest {
  @TempDir private Path folder;

  @Test
  void anEmptyPluginsFolderGetsThePluginAndEveryLibraryButImageJ() throws IOException {
    Files.createDirectories(folder.resolve("plugins"));
    Cli.ok("install", "--into", folder);
    List<String> files = files(folder);
    assertThat(files)
        .contains("plugins/ERP_Lens-" + Version.NUMBER + ".jar", "jars/djl-api-0.36.0.jar")
        .anyMatch(file -> file.startsWith("jars/pytorch-native-cpu-"))
        .anyMatch(file -> file.startsWith("jars/scijava-common-"))
        .noneMatch(file -> file.startsWith("jars/ij-") || file.contains("junit"));
    try (ZipFile plugin =
        new ZipFile(folder.resolve("plugins/ERP_Lens-" + Version.NUMBER + ".jar").toFile())) {
      assertThat(plugin.getEntry("plugins.config")).isNotNull();
    }
  }

  @Test
  void fijiKeepsItsOwnLibrariesAndLosesOurOlderOnes() throws IOException {
    Path fiji = folder.resolve("Fiji app");
    jar(fiji.resolve("jars/imagej-updater-2.0.1.jar"), "net/imagej/updater/Main.class", "");
    jar(fiji.resolve("jars/gson-2.8.0.jar"), "com/google/gson/Old.class", "");
    jar(fiji.resolve("jars/ejml-all-0.41.jar"), "org/ejml/Ejml.class", "");
    jar(fiji.resolve("jars/jtransforms-2.4.jar"), "edu/emory/Fft.class", "");
    jar(fiji.resolve("plugins/ERP_Lens-0.0.1.jar"), "plugins.config", "");
    Installer.install(
        List.of(
            plugin("0.0.2"),
            library("api-0.1.0.jar", "ai/djl/A.class"),
            library("gone-1.0.jar", "g/G.class")),
        fiji,
        Progress.NONE);
    MessageLog log = new MessageLog(Progress.NONE);
    Installer.install(
        List.of(
            plugin("0.0.3"),
            library("api-0.2.0.jar", "ai/djl/A.class"),
            library("gson-2.10.1.jar", "com/google/gson/Gson.class"),
            library("ejml-core-0.41.jar", "org/ejml/Ejml.class"),
            library("JTransforms-3.1.jar", "org/jtransforms/Fft.class"),
            library("pytorch-native-cpu-2.7.1-win-x86_64.jar", "torch.dll")),
        fiji,
        log);
    assertThat(files(fiji))
        .containsExactlyInAnyOrder(
            "plugins/ERP_Lens-0.0.3.jar",
            "jars/djl-api-0.2.0.jar",
            "jars/wendykierp-JTransforms-3.1.jar",
            "jars/win64/pytorch-native-cpu-win64-2.7.1.jar",
            Host.RECEIPT,
            "jars/imagej-updater-2.0.1.jar",
            "jars/gson-2.8.0.jar",
            "jars/ejml-all-0.41.jar",
            "jars/jtransforms-2.4.jar");
    assertThat(log.warnings()).singleElement().asString().contains("gson-2.8.0.jar");
  }

  @Test
  void aFailedInstallLeavesTheEarlierOneWhole() throws IOException {
    Path host = Files.createDirectories(folder.resolve("ImageJ/plugins")).getParent();
    Installer.install(
        List.of(plugin("1.0"), library("a-1.0.jar", "a/A.class")), host, Progress.NONE);
    List<String> before = files(host);
    AtomicInteger checks = new AtomicInteger();
    Progress cancelling =
        new Progress() {
          @Override
          public boolean cancelled() {
            return checks.incrementAndGet() > 1;
          }
        };
    List<Jar> newer = List.of(plugin("2.0"), library("a-2.0.jar", "a/A.class"));
    assertThatThrownBy(() -> Installer.install(newer, host, cancelling))
        .isInstanceOf(Cancelled.class);
    assertThat(files(host)).isEqualTo(before);
    assertThat(Cli.refusal("install", "--into", folder)).contains("no plugins folder");
  }

  @Test
  void aJarsChecksumFollowsTheUpdatersRules() throws IOException {
    Path jar =
        jar(
            folder.resolve("a.jar"),
            "b.properties",
            "#date\n#more\nx=1\n# gone\n",
            "META-INF/MANIFEST.MF",
            "ignored",
            "a/",
            "",
            "a/A.class",
            "code");
    // printf 'META-INF/MANIFEST.MFa/a/A.classcodeb.properties\n\nx=1\n\n' | sha1sum
    assertThat(Checksums.of(jar)).isEqualTo("31e1ab4d52da9d5c850f2f86d5e834b8395e3d04");
    assertThat(
            Checksums.withoutComments(
                "a=1\n\n#kept\n#gone\n##\n#kept".getBytes(StandardCharsets.UTF_8)))
        .asString(StandardCharsets.UTF_8)
        .isEqualTo("a=1\n\n#kept\n\n\n#kept");
  }

  @Test
  void aSecondReleaseKnowsTheFirstAndUploadsOnlyWhatChanged() throws IOException {
    Path about = Files.createDirectories(folder.resolve("about"));
    for (String name : List.of("description.txt", "provided-by-fiji.txt")) {
      Files.copy(Path.of("update-site", name), about.resolve(name));
    }
    for (String release : List.of("1.0", "2.0")) {
      Path jars = folder.resolve("lib" + release);
      jar(jars.resolve("ERP_Lens-" + release + ".jar"), "version", release);
      jar(jars.resolve("gson-2.10.1.jar"), "gson", "");
      jar(jars.resolve("only" + release.charAt(0) + "-1.0.jar"), "only", "");
      jar(jars.resolve("pytorch-native-cpu-2.7.1-osx-aarch64.jar"), "torch", "");
      Path site = folder.resolve("site" + release);
      UpdateSite.write(
          jars, about, site, Instant.parse("202" + release.charAt(0) + "-02-03T04:05:06Z"));
      Files.copy(
          site.resolve(SiteIndex.NAME),
          about.resolve(SiteIndex.NAME),
          StandardCopyOption.REPLACE_EXISTING);
    }
    assertThat(files(folder.resolve("site1.0")))
        .contains("jars/macos-arm64/pytorch-native-cpu-macos-arm64-2.7.1.jar-20210203040506");
    assertThat(files(folder.resolve("site2.0")))
        .containsExactly(
            "db.xml.gz",
            "jars/only2-1.0.jar-20220203040506",
            "plugins/ERP_Lens-2.0.jar-20220203040506");
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(about.resolve(SiteIndex.NAME)))) {
      assertThat(new String(in.readAllBytes(), StandardCharsets.UTF_8))
          .containsSubsequence(
              "<plugin filename=\"plugins/ERP_Lens-2.0.jar\">",
              "<version ",
              "<dependency filename=\"jars/only2-1.0.jar\"/>",
              "<previous-version checksum=\""
                  + Checksums.of(folder.resolve("lib1.0/ERP_Lens-1.0.jar")),
              "<platform>macos-arm64</platform>",
              "timestamp=\"20210203040506\"",
              "<plugin filename=\"jars/only1-1.0.jar\">",
              "<previous-version ")
          .doesNotContain("gson");
    }
  }

  private Jar plugin(String version) throws IOException {
    return library("ERP_Lens-" + version + ".jar", "plugins.config");
  }

  private Jar library(String name, String entry) throws IOException {
    return Jar.library(jar(folder.resolve("repository").resolve(name), entry, ""));
  }

  private static Path jar(Path file, String... namesAndContents) throws IOException {
    Files.createDirectories(file.getParent());
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (int at = 0; at < namesAndContents.length; at += 2) {
        zip.putNextEntry(new ZipEntry(namesAndContents[at]));
        zip.write(namesAndContents[at + 1].getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }

  private static List<String> files(Path root) throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(Files::isRegularFile)
          .map(file -> root.relativize(file).toString().replace('\\', '/'))
          .sorted()
          .toList();
    }
  }
}
