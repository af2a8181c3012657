package org.erplens.command;

import org.scijava.InstantiableException;
import org.scijava.Priority;
import org.scijava.command.Command;
import org.scijava.command.DefaultCommandService;
import org.scijava.plugin.Plugin;
import org.scijava.plugin.PluginInfo;
import org.scijava.plugin.PluginService;
import org.scijava.service.Service;

/**
 * SciJava's command service, with our commands described by {@link LensCommandInfo}. It takes the
 * default one's place so that it is there in every context that can run commands at all.
 */
@Plugin(type = Service.class, priority = Priority.HIGH)
public final class LensCommandService extends DefaultCommandService {
  @Override
  public void initialize() {
    PluginService plugins = pluginService();
    for (PluginInfo<Command> plain : plugins.getPluginsOfType(Command.class)) {
      if (!(plain instanceof LensCommandInfo) && isLensCommand(plain)) {
        plugins.removePlugin(plain);
        plugins.addPlugin(new LensCommandInfo(plain));
      }
    }
    super.initialize();
  }

  private static boolean isLensCommand(PluginInfo<Command> plugin) {
    try {
      return plugin.getAnnotation() != null
          && Commands.mayBeOurs(plugin.getAnnotation())
          && LensCommand.class.isAssignableFrom(plugin.loadClass());
    } catch (InstantiableException | LinkageError broken) {
      // Someone else's broken plugin must not keep Fiji from starting.
      return false;
    }
  }
}
