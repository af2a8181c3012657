package org.erplens.runtime;

import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Quietens the libraries that we call. Elsewhere they log to nothing, but Fiji binds them to
 * Logback, where DJL's remark that there is no GPU would pop up as an error. Other plugins may use
 * the same libraries, so a log is turned down only while our call lasts, and never if its level was
 * set.
 */
public final class LibraryLogs {
  private static final Map<String, Integer> CALLS = new HashMap<>();

  private LibraryLogs() {}

  /** Lets the loggers under this name pass nothing but errors, until the result is run. */
  public static Runnable quiet(String name) {
    synchronized (CALLS) {
      if (!CALLS.containsKey(name) && !setLevel(name, true)) {
        return () -> {};
      }
      CALLS.merge(name, 1, Integer::sum);
    }
    return () -> {
      synchronized (CALLS) {
        if (CALLS.merge(name, -1, Integer::sum) == 0) {
          CALLS.remove(name);
          setLevel(name, false);
        }
      }
    };
  }

  private static boolean setLevel(String name, boolean errorsOnly) {
    Logger logger = LoggerFactory.getLogger(name);
    try {
      Method level = logger.getClass().getMethod("getLevel");
      if (errorsOnly && level.invoke(logger) != null) {
        return false;
      }
      Class<?> type = level.getReturnType();
      logger
          .getClass()
          .getMethod("setLevel", type)
          .invoke(logger, errorsOnly ? type.getField("ERROR").get(null) : null);
      return true;
    } catch (ReflectiveOperationException notLogback) {
      return false;
    }
  }
}
