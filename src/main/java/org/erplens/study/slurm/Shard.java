package org.erplens.study.slurm;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.erplens.data.UserError;

/**
 * One of several parts of a study's jobs. Jobs are dealt out in turn, so each part gets its share
 * of the slow decoders.
 *
 * @param number counts from 1
 */
public record Shard(int number, int count) {
  private static final Pattern FORM = Pattern.compile("(\\d{1,9})\\s*/\\s*(\\d{1,9})");

  /** Reads {@code I/N}. */
  public static Shard parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    Shard shard =
        parts.matches()
            ? new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)))
            : new Shard(0, 0);
    if (shard.number < 1 || shard.number > shard.count) {
      throw UserError.of(
          "'" + text + "' is not a value for --shard.",
          "Write I/N with I from 1 to N, such as 2/8.");
    }
    return shard;
  }

  /** This shard's part of the jobs. */
  public <T> List<T> of(List<T> jobs) {
    return IntStream.range(0, jobs.size())
        .filter(index -> index % count == number - 1)
        .mapToObj(jobs::get)
        .toList();
  }
}
