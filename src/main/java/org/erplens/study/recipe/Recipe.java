package org.erplens.study.recipe;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.erplens.util.Api;
import org.erplens.util.Text;
import org.scijava.plugin.SciJavaPlugin;

/**
 * Options under one name, found as {@code @Plugin(type = Recipe.class, name = ..., description =
 * ...)}. Each command takes the options that it has, and those that the user gives win.
 */
@Api
public interface Recipe extends SciJavaPlugin {
  /** Values as on the command line, by flag without the dashes in front. */
  Map<String, String> options();

  /** Reads words of the form {@code flag=value}, in their order. */
  static Map<String, String> words(String text) {
    Map<String, String> options = new LinkedHashMap<>();
    for (String word : Text.split(text.replace('\n', ' '), ' ')) {
      options.put(word.substring(0, word.indexOf('=')), word.substring(word.indexOf('=') + 1));
    }
    return Collections.unmodifiableMap(options);
  }
}
