package org.erplens.stats.split;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.util.Api;
import org.erplens.util.Internal;
import org.erplens.util.Text;

/** A way of choosing the trials that test a decoder. */
@Api
public enum Scheme {
  /** Contiguous blocks of each subject; training trials that touch the test block are dropped. */
  BLOCKS,
  /** Shuffled, stratified folds of each subject. */
  KFOLD,
  /** A random, stratified share of each subject. */
  HOLDOUT,
  /** The same share, with one decoder for all subjects. */
  POOLED_HOLDOUT,
  /** Leave one subject out. */
  LOSO,
  /** One subject tests, another validates, and the rest train. */
  LEAVE_TWO_OUT,
  /** Stratified folds of whole subjects, which labels that belong to subjects call for. */
  SUBJECT_FOLDS,
  /** Each run of each subject in turn. */
  LEAVE_RUN_OUT,
  /** Each session of each subject in turn. */
  LEAVE_SESSION_OUT,
  /** Each experiment of a study file in turn. */
  LEAVE_EXPERIMENT_OUT,
  /** Each value of a column in turn: within each subject if it varies there, else across them. */
  LEAVE_VALUE_OUT;

  /** The name that options and files use, such as {@code leave-two-out}. */
  public String id() {
    return Text.lower(name()).replace('_', '-');
  }

  @Internal
  public static Scheme named(String id) {
    return Arrays.stream(values())
        .filter(scheme -> scheme.id().equalsIgnoreCase(id.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                UserError.of(
                    "There is no scheme called '" + id + "'.",
                    "Choose one of: "
                        + Arrays.stream(values()).map(Scheme::id).collect(Collectors.joining(", "))
                        + "."));
  }

  /** Whether the trials have the subjects or experiments that it leaves out in turn. */
  @Internal
  public boolean hasGroupsIn(TrialTable table) {
    return switch (this) {
      case LOSO, SUBJECT_FOLDS -> table.groups(TrialTable.SUBJECT).size() >= 2;
      case LEAVE_TWO_OUT -> table.groups(TrialTable.SUBJECT).size() >= 3;
      case LEAVE_EXPERIMENT_OUT -> table.groups(TrialTable.EXPERIMENT).size() >= 2;
      default -> true;
    };
  }

  /** Whether neighbouring trials fall on both sides of a split. */
  @Internal
  public boolean shuffled() {
    return this == KFOLD || this == HOLDOUT || this == POOLED_HOLDOUT;
  }

  UserError tooFew(String plural, int needed, int found) {
    return UserError.of(
        "The scheme "
            + id()
            + " needs at least "
            + needed
            + " "
            + plural
            + ", but the input has "
            + found
            + ".",
        "Add recordings, or choose another --scheme.");
  }
}
