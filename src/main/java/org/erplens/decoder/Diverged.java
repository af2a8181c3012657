package org.erplens.decoder;

import org.erplens.util.Api;

/**
 * A fit ended in numbers that mean nothing. Its fold is reported as such, and never averaged in.
 */
@Api
public final class Diverged extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The message is a whole sentence for the user. */
  public Diverged(String message) {
    super(message);
  }
}
