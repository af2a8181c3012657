package org.erplens.command;

import java.awt.GraphicsEnvironment;
import java.lang.reflect.Field;
import java.util.List;
import java.util.function.Consumer;
import org.erplens.data.Progress;
import org.erplens.runtime.ConsoleProgress;
import org.erplens.runtime.MessageLog;
import org.jspecify.annotations.Nullable;
import org.scijava.Context;
import org.scijava.app.StatusService;
import org.scijava.log.LogService;
import org.scijava.plugin.Parameter;
import org.scijava.service.Service;
import org.scijava.util.ClassUtils;

/** Connects a command to the services of a SciJava context. */
public final class Services {
  private Services() {}

  /**
   * Whether it has a parameter for a service or for the context, which nothing has filled in yet.
   */
  public static boolean areMissingIn(LensCommand command) {
    return !missing(command).isEmpty();
  }

  /**
   * Fills those parameters in. Without a context it starts one, which it returns for the caller to
   * close.
   */
  static @Nullable Context supply(LensCommand command, @Nullable Context given) {
    List<Field> fields = missing(command);
    if (fields.isEmpty()) {
      return null;
    }
    Context context = given == null ? new Context() : given;
    for (Field field : fields) {
      ClassUtils.setValue(
          field,
          command,
          field.getType() == Context.class
              ? context
              : context.getService(field.getType().asSubclass(Service.class)));
    }
    return given == null ? context : null;
  }

  /** Sends progress to the status service, and each message once to the log. */
  static Progress progress(Context context) {
    StatusService status = context.getService(StatusService.class);
    LogService log = context.getService(LogService.class);
    // A headless Fiji shows no status.
    Progress console = ConsoleProgress.usual();
    return new MessageLog(
        new Progress() {
          @Override
          public void advance(String task, long done, long total) {
            if (GraphicsEnvironment.isHeadless()) {
              console.advance(task, done, total);
            }
            if (status != null) {
              status.showStatus((int) (1000 * done / Math.max(1, total)), 1000, task);
            }
          }

          @Override
          public void note(String message) {
            (log == null ? (Consumer<String>) console::note : (Consumer<String>) log::info)
                .accept(message);
          }

          @Override
          public void warn(String message) {
            // SciJava writes its warnings to standard error.
            note("Warning: " + message);
          }
        });
  }

  private static List<Field> missing(LensCommand command) {
    return ClassUtils.getAnnotatedFields(command.getClass(), Parameter.class).stream()
        .filter(
            field ->
                field.getType() == Context.class || Service.class.isAssignableFrom(field.getType()))
        .filter(field -> ClassUtils.getValue(field, command) == null)
        .toList();
  }
}
