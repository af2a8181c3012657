package org.erplens.data;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.erplens.util.Api;
import org.erplens.util.Internal;

/**
 * Something that the user can put right. Its message is shown as it is, with no stack trace, and
 * the command line exits with code 2.
 */
@Api
public final class UserError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean located;

  private UserError(String message, boolean located) {
    super(message);
    this.located = located;
  }

  /** An error that no single file is to blame for. Cause and remedy are whole sentences. */
  public static UserError of(String cause, String remedy) {
    return new UserError(cause + " " + remedy, false);
  }

  /** An error in a file or folder. Cause and remedy are whole sentences. */
  public static UserError in(Path file, String cause, String remedy) {
    return of(cause, remedy).at(file.toString());
  }

  /** Words a failed read or write. */
  public static UserError io(Path file, IOException failure) {
    UserError error;
    if (failure instanceof NoSuchFileException) {
      error = in(file, "There is no such file or folder.", "Check the path.");
    } else if (failure instanceof AccessDeniedException) {
      error = in(file, "Permission was denied.", "Change its permissions, or use another place.");
    } else if (failure instanceof EOFException) {
      error = in(file, "The file ends too early.", "Copy or export it again.");
    } else {
      String reason =
          failure instanceof FileSystemException system && system.getReason() != null
              ? system.getReason()
              : String.valueOf(failure.getMessage());
      error =
          in(
              file,
              "It could not be read or written (" + reason + ").",
              "Check the path, its permissions and the free space on the disk.");
    }
    error.initCause(failure);
    return error;
  }

  /** The result of some work, whose refusal names the file or image that it was about. */
  @Internal
  public static <T> T naming(String place, Supplier<T> work) {
    try {
      return work.get();
    } catch (UserError error) {
      throw error.at(place);
    }
  }

  /** This error with the name of its file or image in front, unless it names one already. */
  public UserError at(String place) {
    if (located || place.isEmpty()) {
      return this;
    }
    UserError error = new UserError(place + ": " + getMessage(), true);
    error.setStackTrace(getStackTrace());
    return error;
  }

  /** This error in other words. */
  @Internal
  public UserError reworded(UnaryOperator<String> wording) {
    return new UserError(wording.apply(getMessage()), located);
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
