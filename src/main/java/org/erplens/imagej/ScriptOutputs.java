package org.erplens.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import org.erplens.data.Signals;
import org.erplens.imagej.view.ImageWindows;
import org.erplens.imagej.view.Screen;
import org.erplens.io.imageplus.StackWriter;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPostprocessorPlugin;
import org.scijava.module.process.PostprocessorPlugin;
import org.scijava.plugin.Plugin;

/** Shows the signals among a script's outputs as images with axes, where Fiji would print them. */
@Plugin(type = PostprocessorPlugin.class, priority = Priority.LOW)
public final class ScriptOutputs extends AbstractPostprocessorPlugin {
  @Override
  public void process(Module module) {
    module
        .getOutputs()
        .forEach(
            (name, value) -> {
              if (value instanceof Signals data
                  && !module.isOutputResolved(name)
                  && Screen.isAttended()) {
                ImageWindows.watch();
                // Editing the window must not change the script's data.
                ImagePlus image = StackWriter.of(WindowManager.makeUniqueName(name), data);
                image.setStack(image.getStack().duplicate());
                ImageWindows.show(image, data);
                module.resolveOutput(name);
              }
            });
  }
}
