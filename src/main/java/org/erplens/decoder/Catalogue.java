package org.erplens.decoder;

import java.util.List;
import org.erplens.data.Table;
import org.erplens.data.UserError;
import org.erplens.runtime.Plugins;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Plugin;

/** The decoders that are installed, and their sizes for one input. */
public final class Catalogue {
  /**
   * One decoder. Its counts are null if it cannot take the input.
   *
   * @param note what the input lacks, or empty
   */
  public record Listing(
      String name,
      @Nullable Long parameters,
      @Nullable Long multiplyAdds,
      String description,
      String note) {}

  private Catalogue() {}

  public static List<Listing> of(InputShape shape, Tuning tuning) {
    return Plugins.all(DecoderKind.class).stream().map(kind -> entry(kind, shape, tuning)).toList();
  }

  public static Table table(List<Listing> entries) {
    return new Table(
        "Decoders",
        List.of("name", "parameters", "multiply_adds", "description"),
        entries.stream()
            .map(
                entry ->
                    List.<Object>of(
                        entry.name(),
                        cell(entry.parameters()),
                        cell(entry.multiplyAdds()),
                        entry.note().isEmpty() ? entry.description() : entry.note()))
            .toList());
  }

  private static Object cell(@Nullable Long count) {
    return count == null ? "" : count;
  }

  private static Listing entry(DecoderKind kind, InputShape shape, Tuning tuning) {
    Plugin about = Plugins.about(kind);
    try {
      DecoderKind.Size size = kind.size(shape, tuning);
      return new Listing(
          about.name(), size.parameters(), size.multiplyAdds(), about.description(), "");
    } catch (UserError unfit) {
      return new Listing(about.name(), null, null, about.description(), unfit.getMessage());
    }
  }
}
