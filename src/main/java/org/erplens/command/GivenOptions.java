package org.erplens.command;

import org.scijava.Priority;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Tells a command that SciJava runs which options the caller gave. It then settles all others, so
 * that no later preprocessor invents values for them or opens a dialog.
 */
@Plugin(type = PreprocessorPlugin.class, priority = Priority.FIRST)
public final class GivenOptions extends AbstractPreprocessorPlugin {
  @Override
  public void process(org.scijava.module.Module module) {
    if (module.getDelegateObject() instanceof LensCommand command) {
      for (Option option : command.options()) {
        if (module.isInputResolved(option.name())) {
          command.noteGiven(option.name());
        }
        module.resolveInput(option.name());
      }
    }
  }
}
