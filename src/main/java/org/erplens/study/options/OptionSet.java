package org.erplens.study.options;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.erplens.data.UserError;
import org.jspecify.annotations.Nullable;
import org.scijava.Context;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.service.Service;

/** The options of one job: those of an object, and of the groups that it holds. */
public final class OptionSet {
  private final String command;
  private final Predicate<String> knownElsewhere;
  private final List<Option> options = new ArrayList<>();
  private final List<OptionGroup> groups = new ArrayList<>();

  /**
   * Collects the options in the order of the fields, a superclass's first.
   *
   * @param fresh an untouched instance of the holder's class, which has the defaults
   * @param sections the heading for the fields that a class declares
   * @param knownElsewhere whether a recipe may hold a flag that this job does not have
   */
  public OptionSet(
      String command,
      Object holder,
      Object fresh,
      Function<Class<?>, String> sections,
      Predicate<String> knownElsewhere) {
    this.command = command;
    this.knownElsewhere = knownElsewhere;
    collect(holder, fresh, sections);
  }

  /** The options of a group that has just been made. */
  public static OptionSet of(String command, OptionGroup group, Predicate<String> knownElsewhere) {
    return new OptionSet(command, group, group, type -> group.section, knownElsewhere);
  }

  /** The name of the command that does this job. */
  public String command() {
    return command;
  }

  public List<Option> list() {
    return Collections.unmodifiableList(options);
  }

  /** The option with this flag or field name. */
  public Optional<Option> find(String name) {
    return options.stream()
        .filter(option -> option.flag().equals(name) || option.name().equals(name))
        .findFirst();
  }

  /** As {@link #find}, where a name that does not exist is the user's error. */
  public Option get(String name) {
    return find(name)
        .orElseThrow(
            () ->
                UserError.of(
                    "The command " + command + " has no option '" + name + "'.",
                    "See its help for the list."));
  }

  /** The group of this type, if the job has one. */
  public <T extends OptionGroup> Optional<T> group(Class<T> type) {
    return groups.stream().filter(type::isInstance).map(type::cast).findFirst();
  }

  /**
   * Gives every option that the user left alone the value of the recipe, a preset, or its default.
   */
  public void resolve(Supplier<Map<String, String>> ownPresets) {
    for (Option option : options) {
      if (option.required() && !option.has(Styles.OPTIONAL_IN_SCRIPTS)) {
        option.require(command);
      } else if (!option.given()) {
        option.give(null);
      }
    }
    Map<String, String> presets = new LinkedHashMap<>(ownPresets.get());
    groups.forEach(group -> group.preset(presets));
    presets.forEach(
        (flag, text) ->
            find(flag)
                .filter(option -> !option.given())
                .ifPresent(option -> option.set(text, Option.Origin.PRESET)));
  }

  /** The value in force of every option that has one, as text by flag. */
  public Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    options.stream()
        .filter(option -> option.takesText() && !option.text().isEmpty())
        .forEach(option -> values.put(option.flag(), option.text()));
    return values;
  }

  /**
   * A message for users who know the options by other names than flags. Only a whole word that is a
   * flag of this job is respelt, so paths and other programs' options stay as they are.
   */
  public String respell(String message, Function<Option, String> spelling) {
    List<String> words = new ArrayList<>();
    for (String word :
        message.replace("The command " + command + " ", "This command ").split(" ", -1)) {
      int start = word.startsWith("(") ? 1 : 0;
      int end = word.length();
      while (end > start && ".,;:)".indexOf(word.charAt(end - 1)) >= 0) {
        end--;
      }
      Optional<Option> named =
          word.startsWith("--", start) ? find(word.substring(start + 2, end)) : Optional.empty();
      words.add(
          named.isEmpty()
              ? word
              : word.substring(0, start) + spelling.apply(named.get()) + word.substring(end));
    }
    return String.join(" ", words);
  }

  boolean given(String name) {
    return find(name).filter(Option::given).isPresent();
  }

  boolean chosen(String name) {
    return find(name).filter(Option::chosen).isPresent();
  }

  /** Whether any job has an option with this flag. */
  boolean knows(String flag) {
    return options.stream().anyMatch(option -> option.flag().equals(flag))
        || knownElsewhere.test(flag);
  }

  static @Nullable Object read(Field field, Object holder) {
    try {
      field.setAccessible(true);
      return field.get(holder);
    } catch (IllegalAccessException failure) {
      throw new IllegalStateException(failure);
    }
  }

  private void collect(Object holder, Object fresh, Function<Class<?>, String> sections) {
    int first = options.size();
    for (Field field : fields(holder.getClass())) {
      String section = sections.apply(field.getDeclaringClass());
      if (isOption(field)) {
        options.add(new Option(holder, field, section, read(field, fresh)));
      } else if (OptionGroup.class.isAssignableFrom(field.getType())
          && read(field, holder) instanceof OptionGroup group) {
        collect(group, group, type -> group.section.isEmpty() ? section : group.section);
      }
    }
    if (holder instanceof OptionGroup group) {
      group.owner = this;
      group.options.addAll(options.subList(first, options.size()));
      group.options.stream()
          .filter(option -> group.common().contains(option.flag()))
          .forEach(Option::makeCommon);
      groups.add(group);
    }
  }

  private static List<Field> fields(Class<?> type) {
    return type == Object.class
        ? List.of()
        : Stream.concat(fields(type.getSuperclass()).stream(), Stream.of(type.getDeclaredFields()))
            .toList();
  }

  /** SciJava fills in its services and its context by itself. */
  private static boolean isOption(Field field) {
    Parameter parameter = field.getAnnotation(Parameter.class);
    return parameter != null
        && parameter.type() != ItemIO.OUTPUT
        && !Modifier.isFinal(field.getModifiers())
        && Stream.of(Service.class, Context.class, org.scijava.log.Logger.class)
            .noneMatch(type -> type.isAssignableFrom(field.getType()));
  }
}
