package org.erplens.data;

import org.erplens.util.Api;

/** Unwinds work that the user has cancelled. */
@Api
public final class Cancelled extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Has the message "Cancelled." */
  public Cancelled() {
    super("Cancelled.");
  }
}
