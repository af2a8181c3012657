package org.erplens.install;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.StringJoiner;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * A jar's checksum as Fiji's Updater works it out. It does not change when a jar is packed again.
 */
final class Checksums {
  private Checksums() {}

  static String of(Path jar) throws IOException {
    MessageDigest digest = sha1();
    try (ZipFile zip = new ZipFile(jar.toFile());
        OutputStream sink = new DigestOutputStream(OutputStream.nullOutputStream(), digest)) {
      for (ZipEntry entry : zip.stream().sorted(Comparator.comparing(ZipEntry::getName)).toList()) {
        sink.write(entry.getName().getBytes(StandardCharsets.US_ASCII));
        try (InputStream content = zip.getInputStream(entry)) {
          if (entry.getName().endsWith(".properties")) {
            sink.write(withoutComments(content.readAllBytes()));
          } else if (!entry.getName().equals("META-INF/MANIFEST.MF")) {
            content.transferTo(sink);
          }
        }
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** Empties the comment lines, but like the Updater misses one after a line of no text but #. */
  static byte[] withoutComments(byte[] properties) {
    StringJoiner kept = new StringJoiner("\n");
    boolean examined = true;
    for (String line : new String(properties, StandardCharsets.ISO_8859_1).split("\n", -1)) {
      kept.add(examined && line.startsWith("#") ? "" : line);
      examined = !(examined && line.matches("#*"));
    }
    return kept.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private static MessageDigest sha1() {
    try {
      return MessageDigest.getInstance("SHA-1");
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
