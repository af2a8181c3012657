package org.erplens.stats;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Lists of trial numbers. */
public final class Indices {
  private Indices() {}

  public static int[] shuffled(int[] values, SplittableRandom random) {
    int[] order = values.clone();
    for (int last = order.length - 1; last > 0; last--) {
      int other = random.nextInt(last + 1);
      int value = order[other];
      order[other] = order[last];
      order[last] = value;
    }
    return order;
  }

  /** Those of {@code all} that are not in {@code removed}, in their order. */
  public static int[] without(int[] all, int[] removed) {
    BitSet gone = new BitSet();
    Arrays.stream(removed).forEach(gone::set);
    return Arrays.stream(all).filter(value -> !gone.get(value)).toArray();
  }

  /** All the values, rising. */
  public static int[] union(Collection<int[]> parts) {
    return parts.stream().flatMapToInt(Arrays::stream).sorted().toArray();
  }

  /** One of {@code count} consecutive parts, of which the first are the longer. */
  public static int[] part(int[] values, int index, int count) {
    int size = values.length / count;
    int longer = values.length % count;
    int start = index * size + Math.min(index, longer);
    return Arrays.copyOfRange(values, start, start + size + (index < longer ? 1 : 0));
  }

  /** The values that share each key, with the keys in order of appearance. */
  public static <K> Map<K, int[]> groups(int[] values, IntFunction<K> key) {
    Map<K, IntStream.Builder> members = new LinkedHashMap<>();
    for (int value : values) {
      members.computeIfAbsent(key.apply(value), unused -> IntStream.builder()).add(value);
    }
    Map<K, int[]> groups = new LinkedHashMap<>();
    members.forEach((name, builder) -> groups.put(name, builder.build().toArray()));
    return groups;
  }

  /** The trials of each class that occurs. */
  public static Collection<int[]> byClass(int[] trials, int[] labels) {
    return groups(trials, trial -> labels[trial]).values();
  }

  /** A random share of the values: at least one, and never all. Of a single value, none. */
  public static int[] sample(int[] values, double share, SplittableRandom random) {
    int count = Math.min(values.length - 1, Math.max(1, (int) Math.round(share * values.length)));
    return Arrays.copyOf(shuffled(values, random), count);
  }
}
