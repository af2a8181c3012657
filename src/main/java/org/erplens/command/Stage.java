package org.erplens.command;

import org.erplens.runtime.Plugins;
import org.erplens.util.Api;
import org.erplens.util.Internal;

/**
 * The stages of the work. A command's priority is its stage less its place within it, which orders
 * the menu and the help: {@code priority = Stage.DATA - 2}.
 */
@Api
public final class Stage {
  /** The whole job in one step. */
  public static final double START = 500;

  /** Reading, cleaning and transforming. */
  public static final double DATA = 400;

  /** Training and testing decoders. */
  public static final double DECODING = 300;

  /** What the decoders found. */
  public static final double EXPLAINING = 200;

  /** Installing and diagnosing. */
  public static final double HELP = 100;

  private Stage() {}

  /** The name of the stage that a command belongs to. */
  @Internal
  public static String of(LensCommand command) {
    double priority = Plugins.about(command).priority();
    if (priority > DATA) {
      return "Start";
    } else if (priority > DECODING) {
      return "Data";
    } else if (priority > EXPLAINING) {
      return "Decoding";
    }
    return priority > HELP ? "Explaining" : "Help";
  }
}
