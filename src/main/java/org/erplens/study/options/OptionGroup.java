package org.erplens.study.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Options that belong together, as {@code @Parameter} fields, with the code that turns them into
 * typed settings. A command, or a larger group, takes them on by holding the group in a field.
 */
public abstract class OptionGroup {
  /** The heading in dialogs and help; empty to stand under that of the holder. */
  final String section;

  /** Its own options and those of the groups that it holds. */
  final List<Option> options = new ArrayList<>();

  @Nullable OptionSet owner;

  protected OptionGroup(String section) {
    this.section = section;
  }

  /** Adds or removes values, by flag, for options that the user did not give. */
  void preset(Map<String, String> presets) {}

  /** The flags that a dialog shows at once in this job, whatever their style. */
  Set<String> common() {
    return Set.of();
  }

  /** All the options of the job that this group is part of. */
  final OptionSet all() {
    return Objects.requireNonNull(owner);
  }
}
