package org.erplens.command;

import org.erplens.study.options.Option;
import org.scijava.Priority;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Settles all the options of a command that SciJava runs, so that no later preprocessor invents
 * values for those that the caller left out, or opens a dialog.
 */
@Plugin(type = PreprocessorPlugin.class, priority = Priority.FIRST)
public final class GivenOptions extends AbstractPreprocessorPlugin {
  @Override
  public void process(org.scijava.module.Module module) {
    if (module.getDelegateObject() instanceof LensCommand command) {
      for (Option option : command.in(context()).optionSet().list()) {
        // A module that was made without our command service writes straight into the fields.
        if (!(module instanceof LensModule) && module.isInputResolved(option.name())) {
          option.give(option.value());
        }
        module.resolveInput(option.name());
      }
      resolveOutputs(module);
    }
  }

  /**
   * Our outputs are for the caller. Unless they are resolved, SciJava looks for a way to display
   * them.
   */
  static void resolveOutputs(org.scijava.module.Module module) {
    module.resolveOutput("outcome");
    LensModule.outputsOf((LensCommand) module.getDelegateObject())
        .forEach(output -> module.resolveOutput(output.key));
  }
}
