package org.erplens.runtime;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.erplens.data.UserError;
import org.scijava.annotations.Index;
import org.scijava.annotations.IndexItem;
import org.scijava.plugin.Plugin;
import org.scijava.plugin.SciJavaPlugin;

/**
 * Finds SciJava plugins of one type, from any jar beside ours. It reads SciJava's index directly,
 * since starting a context would slow every run of the command line.
 */
public final class Plugins {
  private static final Map<String, List<IndexItem<Plugin>>> BY_TYPE = readIndex();

  private Plugins() {}

  /** A new instance of each plugin of the type: highest priority first, then by name. */
  public static <T extends SciJavaPlugin> List<T> all(Class<T> type) {
    return items(type).stream().map(item -> create(type, item)).toList();
  }

  /** As {@link #all}, for those whose annotation passes the test and whose class is a subtype. */
  public static <T> List<T> subtypes(
      Class<? extends SciJavaPlugin> type, Class<T> subtype, Predicate<Plugin> test) {
    return items(type).stream()
        .filter(item -> test.test(item.annotation()) && extendsType(item, subtype))
        .map(item -> create(subtype, item))
        .toList();
  }

  /** The names of the plugins of the type, in the order of {@link #all}. */
  public static List<String> names(Class<? extends SciJavaPlugin> type) {
    return items(type).stream().map(item -> item.annotation().name()).toList();
  }

  /** A new instance of the named plugin. {@code noun} is what users call this type of plugin. */
  public static <T extends SciJavaPlugin> T named(Class<T> type, String name, String noun) {
    return items(type).stream()
        .filter(item -> item.annotation().name().equalsIgnoreCase(name.strip()))
        .findFirst()
        .map(item -> create(type, item))
        .orElseThrow(
            () ->
                UserError.of(
                    "There is no " + noun + " called '" + name + "'.",
                    "Choose one of: " + String.join(", ", names(type)) + "."));
  }

  /** The annotation that names and describes a plugin. */
  public static Plugin about(SciJavaPlugin plugin) {
    return Objects.requireNonNull(plugin.getClass().getAnnotation(Plugin.class));
  }

  private static List<IndexItem<Plugin>> items(Class<?> type) {
    return BY_TYPE.getOrDefault(type.getName(), List.of());
  }

  private static Map<String, List<IndexItem<Plugin>>> readIndex() {
    Map<String, IndexItem<Plugin>> byClass = new HashMap<>();
    Map<String, List<IndexItem<Plugin>>> byType = new HashMap<>();
    for (IndexItem<Plugin> item : Index.load(Plugin.class, Plugins.class.getClassLoader())) {
      if (byClass.put(item.className(), item) == null) {
        typeName(item)
            .ifPresent(type -> byType.computeIfAbsent(type, name -> new ArrayList<>()).add(item));
      }
    }
    byType
        .values()
        .forEach(
            items ->
                items.sort(
                    Comparator.<IndexItem<Plugin>>comparingDouble(
                            item -> -item.annotation().priority())
                        .thenComparing(item -> item.annotation().name())
                        .thenComparing(IndexItem::className)));
    return byType;
  }

  private static Optional<String> typeName(IndexItem<Plugin> item) {
    try {
      return Optional.of(item.annotation().type().getName());
    } catch (RuntimeException | LinkageError broken) {
      // Someone else's plugin whose type is not installed. It cannot be one of our types.
      return Optional.empty();
    }
  }

  private static boolean extendsType(IndexItem<Plugin> item, Class<?> type) {
    try {
      return type.isAssignableFrom(
          Class.forName(item.className(), false, Plugins.class.getClassLoader()));
    } catch (ClassNotFoundException | LinkageError broken) {
      return false;
    }
  }

  private static <T> T create(Class<T> type, IndexItem<Plugin> item) {
    try {
      return Class.forName(item.className(), true, Plugins.class.getClassLoader())
          .asSubclass(type)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException("Cannot create the plugin " + item.className(), failure);
    }
  }
}
