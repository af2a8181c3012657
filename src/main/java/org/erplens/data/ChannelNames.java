package org.erplens.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.erplens.util.Text;

/** Recognizes one electrode under the names that recorders give it: T3, T7, EEG T7-Ref, T7.. */
public final class ChannelNames {
  private static final Pattern DECORATION =
      Pattern.compile(
          "^(EEG|RAW)[ _:.-]*|[ _:-]+\\(?(\\w{0,8}REF\\d?|LE|AR|AVG?|CAR|CMS|GND|EEG|[LR]M|LPA|RPA|[AM][12]|A1[+/]?A2|M1[+/]?M2|[uµ]V)\\)?$|\\.+$",
          Pattern.CASE_INSENSITIVE);
  private static final Map<String, String> SPELLINGS = spellings();

  private ChannelNames() {}

  /** The modern spelling of a standard electrode; any other name is only stripped of spaces. */
  public static String canonical(String name) {
    String bare = DECORATION.matcher(name.strip()).replaceAll("");
    return SPELLINGS.getOrDefault(Text.lower(bare), name.strip());
  }

  /** Whether two names stand for one channel. */
  public static boolean same(String first, String second) {
    return canonical(first).equalsIgnoreCase(canonical(second));
  }

  /** The place of the named channel, or -1. The very same spelling is preferred. */
  public static int indexOf(List<Channel> channels, String name) {
    int exact = Channel.names(channels).indexOf(name);
    return exact >= 0
        ? exact
        : IntStream.range(0, channels.size())
            .filter(index -> same(channels.get(index).name(), name))
            .findFirst()
            .orElse(-1);
  }

  /** The names that no channel has. */
  public static List<String> missing(List<Channel> channels, List<String> names) {
    return names.stream().filter(name -> indexOf(channels, name) < 0).toList();
  }

  /**
   * The places of the named channels, in the order of the names.
   *
   * @throws UserError that lists the missing ones
   */
  public static int[] indicesOf(List<Channel> channels, List<String> names) {
    List<String> missing = missing(channels, names);
    if (!missing.isEmpty()) {
      throw UserError.of(
          "There is no channel " + String.join(", ", missing) + ".",
          "The channels are: " + String.join(", ", Channel.names(channels)) + ".");
    }
    List<String> own = Channel.names(channels);
    // Equal lists go by place, since a file may give two channels one name.
    return own.equals(names)
        ? IntStream.range(0, own.size()).toArray()
        : names.stream().mapToInt(name -> indexOf(channels, name)).toArray();
  }

  private static Map<String, String> spellings() {
    Map<String, String> spellings =
        new HashMap<>(
            Map.of("t3", "T7", "t4", "T8", "t5", "P7", "t6", "P8", "o9", "I1", "o10", "I2"));
    Montage.names().forEach(name -> spellings.put(Text.lower(name), name));
    return Map.copyOf(spellings);
  }
}
