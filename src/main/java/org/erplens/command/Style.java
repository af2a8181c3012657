package org.erplens.command;

import org.erplens.study.options.Styles;
import org.erplens.util.Api;

/** Words for a parameter's {@code style}. Several are joined by commas. */
@Api
public final class Style {
  /** Shown at once in a dialog; other options are folded away. */
  public static final String COMMON = Styles.COMMON;

  /** One or more files or folders to read, joined by {@link #PATH_SEPARATOR}. */
  public static final String INPUTS = Styles.INPUTS;

  /** A file to read. */
  public static final String OPEN = Styles.OPEN;

  /** A file to write. */
  public static final String SAVE = Styles.SAVE;

  /** A folder. */
  public static final String FOLDER = Styles.FOLDER;

  /** Optional where results can be shown in windows, but needed on the command line. */
  public static final String NEEDED_WITHOUT_WINDOWS = "needed-without-windows";

  /** Followed by the name of a plugin type, whose plugins are the option's choices. */
  public static final String PLUGINS = Styles.PLUGINS;

  /** Joins the paths of an {@link #INPUTS} option. */
  public static final char PATH_SEPARATOR = Styles.PATH_SEPARATOR;

  private Style() {}
}
