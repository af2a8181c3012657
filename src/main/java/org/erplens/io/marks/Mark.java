package org.erplens.io.marks;

import com.google.gson.annotations.SerializedName;
import java.util.Objects;
import org.erplens.data.ComponentRemoval;
import org.erplens.data.UserError;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;

/**
 * One edit. Its action says which of the other parts it has.
 *
 * @param at seconds from the recording's start; in epochs, the trial's number from 0
 * @param to the end of a span, or the new time of an event
 * @param name an event's label, or a channel
 */
public record Mark(
    Action action,
    @Nullable Double at,
    @Nullable Double to,
    @Nullable String name,
    @Nullable String newName,
    @Nullable ComponentRemoval components) {
  /** The kinds of edit. */
  public enum Action {
    @SerializedName("bad-span")
    BAD_SPAN,
    @SerializedName("clear-span")
    CLEAR_SPAN,
    @SerializedName("bad-channel")
    BAD_CHANNEL,
    @SerializedName("good-channel")
    GOOD_CHANNEL,
    @SerializedName("add-event")
    ADD_EVENT,
    @SerializedName("delete-event")
    DELETE_EVENT,
    @SerializedName("move-event")
    MOVE_EVENT,
    @SerializedName("rename-event")
    RENAME_EVENT,
    @SerializedName("keep-trial")
    KEEP_TRIAL,
    @SerializedName("drop-trial")
    DROP_TRIAL,
    @SerializedName("remove-components")
    REMOVE_COMPONENTS;

    /** The name in options and files. */
    public String id() {
      return Text.lower(name()).replace('_', '-');
    }
  }

  public Mark {
    Objects.requireNonNull(action, "A mark has no known action");
    boolean whole =
        switch (action) {
          case BAD_SPAN -> at != null && to != null && at < to;
          case CLEAR_SPAN, KEEP_TRIAL, DROP_TRIAL -> at != null;
          case BAD_CHANNEL, GOOD_CHANNEL -> name != null;
          case ADD_EVENT, DELETE_EVENT -> at != null && name != null;
          case MOVE_EVENT -> at != null && name != null && to != null;
          case RENAME_EVENT -> at != null && name != null && newName != null;
          case REMOVE_COMPONENTS -> components != null;
        };
    if (!whole) {
      throw UserError.of(
          "The edit " + action.id() + " lacks a part.",
          "A span needs --at and a later --to, a channel its --name, and an event --at and --name, with --to or --new-name to change it.");
    }
  }

  /** An edit of one time, event or trial. */
  public static Mark at(Action action, double at, @Nullable String name) {
    return new Mark(action, at, null, name, null, null);
  }

  public static Mark channel(String name, boolean bad) {
    return new Mark(bad ? Action.BAD_CHANNEL : Action.GOOD_CHANNEL, null, null, name, null, null);
  }

  public static Mark removing(ComponentRemoval components) {
    return new Mark(Action.REMOVE_COMPONENTS, null, null, null, null, components);
  }

  double time() {
    return Objects.requireNonNull(at);
  }

  double end() {
    return Objects.requireNonNull(to);
  }

  String label() {
    return Objects.requireNonNull(name);
  }
}
