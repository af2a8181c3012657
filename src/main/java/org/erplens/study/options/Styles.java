package org.erplens.study.options;

/** The words of a parameter's {@code style}. The commands' {@code Style} says what each means. */
public final class Styles {
  public static final String COMMON = "common";
  public static final String INPUTS = "inputs";
  public static final String OPEN = "open";
  public static final String SAVE = "save";
  public static final String FOLDER = "directory";
  public static final String PLUGINS = "plugins:";
  public static final char PATH_SEPARATOR = '|';

  /** An option of the type Object that takes signals, an ImagePlus or an ImgLib2 image. */
  public static final String IMAGE = "image";

  /** A required file that a script may do without, since it passes objects instead. */
  public static final String OPTIONAL_IN_SCRIPTS = "optional-in-scripts";

  /** Marks an option with which a command can do without its model. */
  public static final String IN_PLACE_OF_MODEL = "in-place-of-model";

  /** Followed by a few words on what an option does when it is left empty. */
  public static final String WHEN_EMPTY = "when-empty:";

  private Styles() {}
}
