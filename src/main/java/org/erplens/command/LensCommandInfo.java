package org.erplens.command;

import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.erplens.study.options.Option;
import org.erplens.study.options.Styles;
import org.jspecify.annotations.Nullable;
import org.scijava.InstantiableException;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandModuleItem;
import org.scijava.module.ModuleItem;
import org.scijava.plugin.PluginInfo;

/**
 * A command as a SciJava module. SciJava itself reads {@code @Parameter} only from a class and its
 * superclasses; this adds the options of the groups that a command holds, and its typed outputs.
 */
final class LensCommandInfo extends CommandInfo {
  private @Nullable Map<String, CommandModuleItem<?>> inputs;
  private final Map<String, CommandModuleItem<?>> outputs = new LinkedHashMap<>();

  LensCommandInfo(PluginInfo<Command> plain) {
    super(plain);
  }

  @Override
  public @Nullable CommandModuleItem<?> getInput(String name) {
    return described().get(name);
  }

  @Override
  public @Nullable CommandModuleItem<?> getOutput(String name) {
    described();
    return outputs.get(name);
  }

  @Override
  public Iterable<ModuleItem<?>> inputs() {
    return List.copyOf(described().values());
  }

  @Override
  public Iterable<ModuleItem<?>> outputs() {
    described();
    return List.copyOf(outputs.values());
  }

  @Override
  public CommandModule createModule() {
    return createModule(create());
  }

  @Override
  public CommandModule createModule(Command command) {
    return new LensModule(this, (LensCommand) command);
  }

  private LensCommand create() {
    try {
      return (LensCommand) createInstance();
    } catch (InstantiableException failure) {
      throw new IllegalStateException(failure);
    }
  }

  /** Not before it is needed, since Fiji makes the infos of all its commands when it starts. */
  private synchronized Map<String, CommandModuleItem<?>> described() {
    if (inputs == null) {
      LensCommand command = create();
      Map<String, CommandModuleItem<?>> all = new LinkedHashMap<>();
      super.inputs().forEach(item -> all.put(item.getName(), (CommandModuleItem<?>) item));
      command.optionSet().list().forEach(option -> all.put(option.name(), input(option)));
      super.outputs().forEach(item -> outputs.put(item.getName(), (CommandModuleItem<?>) item));
      Field outcome = super.getOutput("outcome").getField();
      LensModule.outputsOf(command)
          .forEach(
              output ->
                  outputs.putIfAbsent(
                      output.key, new Item(this, outcome, output.key, output.type, null)));
      inputs = all;
    }
    return inputs;
  }

  /** SciJava would turn an array of files into one name, so lists of paths arrive as they are. */
  private Item input(Option option) {
    return new Item(
        this,
        option.field(),
        option.name(),
        option.has(Style.INPUTS) ? Object.class : option.field().getType(),
        option);
  }

  /** An option, or without one an output, whose field need not be the command's own. */
  private static final class Item extends CommandModuleItem<Object> {
    private final String name;
    private final Class<?> type;
    private final @Nullable Option option;

    Item(CommandInfo info, Field field, String name, Class<?> type, @Nullable Option option) {
      super(info, field);
      this.name = name;
      this.type = type;
      this.option = option;
    }

    @Override
    public String getName() {
      return name;
    }

    @Override
    @SuppressWarnings("unchecked") // The class of an item is only known when it is made.
    public Class<Object> getType() {
      return (Class<Object>) type;
    }

    @Override
    public Type getGenericType() {
      return type;
    }

    @Override
    public @Nullable Object getDefaultValue() {
      return option == null ? null : option.defaultValue();
    }

    /** Or a headless Fiji would fill in an omitted option from the last run. */
    @Override
    public boolean isPersisted() {
      return false;
    }

    @Override
    public boolean isRequired() {
      return option != null && option.required() && !option.has(Styles.OPTIONAL_IN_SCRIPTS);
    }
  }
}
