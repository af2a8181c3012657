package org.erplens.io.imageplus;

import java.nio.file.Path;
import org.erplens.data.UserError;
import org.erplens.io.Json;
import org.erplens.runtime.Version;
import org.jspecify.annotations.Nullable;

/** Slice labels: one line for people, then the header and the slice's tag as JSON. */
final class Labels {
  private static final String HEADER = "\nerplens.header=";
  private static final String SLICE = "\nerplens.slice=";

  // Json names a file in its errors, which are reworded here.
  private static final Path NOWHERE = Path.of("");

  private Labels() {}

  static String write(String caption, String headerJson, SliceTag tag) {
    return caption.replaceAll("\\R", " ") + HEADER + headerJson + SLICE + Json.tree(tag);
  }

  static boolean isTagged(@Nullable String label) {
    return label != null && label.contains(HEADER) && label.contains(SLICE);
  }

  static String headerJson(String label) {
    return line(label, HEADER);
  }

  static Header header(String label) {
    String json = headerJson(label);
    Version.checkFormat(NOWHERE, "image", parse(json, Versioned.class).format(), Header.FORMAT);
    return parse(json, Header.class);
  }

  /** The start of a slice's tag, which names its image, trial and channel. */
  static String key(@Nullable String label) {
    int from = label == null ? -1 : label.indexOf(SLICE);
    return label == null || from < 0
        ? ""
        : label
            .substring(
                from + SLICE.length(),
                Math.max(from + SLICE.length(), label.indexOf(",\"cells\"", from)))
            .replaceAll("\\W+", "-");
  }

  static SliceTag tag(String label) {
    return parse(line(label, SLICE), SliceTag.class);
  }

  static <T> T parse(String json, Class<T> type) {
    try {
      return Json.parse(json, type, NOWHERE);
    } catch (UserError broken) {
      throw damaged();
    }
  }

  static UserError damaged() {
    return UserError.of(
        "Its ERP Lens metadata are damaged.", "Make the image again from the recording.");
  }

  private static String line(String label, String start) {
    int from = label.indexOf(start) + start.length();
    int to = label.indexOf('\n', from);
    return label.substring(from, to < 0 ? label.length() : to);
  }

  /** What every version of the header has. */
  record Versioned(int format) {}
}
