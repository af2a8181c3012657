package org.erplens.signal;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.erplens.data.BadSpans;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.UserError;
import org.jspecify.annotations.Nullable;

/**
 * A continuous recording as the sum of one waveform for each kind of event, fitted by least squares
 * (Smith and Kutas, 2015). Responses that overlap are told apart by how their distances vary.
 */
public final class OverlapModel {
  /** A waveform that is this many times as noisy, in variance, as a plain average says nothing. */
  private static final double MOST_INFLATION = 25;

  /** Keeps the equations solvable where two kinds always come together; it changes no other fit. */
  private static final double RIDGE = 1e-9;

  /** The equations take the square of this in memory, and its cube in time. */
  public static final int MOST_UNKNOWNS = 5000;

  private static final int PROBES = 6;

  /** One event's part in a waveform: with a weight of 1, or that of a predictor. */
  public record Term(String kind, double onsetSeconds, double weight) {}

  /** The unknowns of one kind. */
  private record Block(int first, int length, int lead) {}

  /** A term in samples. */
  private record Placed(Block block, int start, double weight) {}

  private final Recording recording;
  private final Progress progress;
  private final Map<String, Block> blocks = new LinkedHashMap<>();
  private final List<Placed> placed;
  private final boolean[] used;
  private final double[] counts;
  private final LinearSolverDense<DMatrixRMaj> solver;
  private float @Nullable [][] waveforms;

  /** Sets the equations up. Bad spans, the time around gaps, and the given samples are left out. */
  public OverlapModel(
      Recording recording,
      List<Term> terms,
      Function<String, Interval> windows,
      BitSet leftOut,
      Progress progress) {
    this.recording = recording;
    this.progress = progress;
    double rateHz = recording.rateHz();
    int unknowns = 0;
    for (String kind : terms.stream().map(Term::kind).distinct().toList()) {
      int lead = (int) Math.rint(windows.apply(kind).from() * rateHz);
      int length = (int) Math.rint(windows.apply(kind).to() * rateHz) - lead + 1;
      blocks.put(kind, new Block(unknowns, length, lead));
      unknowns += length;
    }
    if (unknowns > MOST_UNKNOWNS) {
      throw UserError.of(
          "Correcting for overlap would fit "
              + unknowns
              + " samples of "
              + blocks.size()
              + " waveforms, and "
              + MOST_UNKNOWNS
              + " is the most.",
          "Lower the rate with --resample, shorten --window, or take fewer classes.");
    }
    placed =
        terms.stream()
            .map(
                term -> {
                  Block block = Objects.requireNonNull(blocks.get(term.kind));
                  return new Placed(
                      block,
                      (int) Math.floor(term.onsetSeconds * rateHz + 0.5) + block.lead,
                      term.weight);
                })
            .sorted(Comparator.comparingInt(Placed::start))
            .toList();
    used = used(leftOut);
    DMatrixRMaj normal = normalMatrix(unknowns);
    counts = IntStream.range(0, unknowns).mapToDouble(at -> normal.get(at, at)).toArray();
    IntStream.range(0, unknowns)
        .forEach(at -> normal.add(at, at, RIDGE * (counts[at] > 0 ? counts[at] : 1)));
    solver = LinearSolverFactory_DDRM.chol(unknowns);
    solver.setA(normal);
  }

  private boolean[] used(BitSet leftOut) {
    BitSet out = (BitSet) leftOut.clone();
    int longest = blocks.values().stream().mapToInt(Block::length).max().orElse(0);
    recording.gaps().forEach(gap -> out.set(Math.max(0, gap - longest), gap + longest));
    recording.events().stream()
        .filter(BadSpans::isBad)
        .forEach(
            span ->
                out.set(
                    Math.max(0, recording.time().nearest(span.onsetSeconds())),
                    Math.max(
                        0,
                        recording.time().nearest(span.onsetSeconds() + span.durationSeconds())
                            + 1)));
    boolean[] kept = new boolean[recording.length()];
    IntStream.range(0, kept.length).forEach(sample -> kept[sample] = !out.get(sample));
    return kept;
  }

  /** Two terms that overlap add to one diagonal of their kinds' block. */
  private DMatrixRMaj normalMatrix(int unknowns) {
    DMatrixRMaj normal = new DMatrixRMaj(unknowns, unknowns);
    for (int index = 0; index < placed.size(); index++) {
      progress.checkCancelled();
      Placed one = placed.get(index);
      int end = Math.min(used.length, one.start + one.block.length);
      for (int later = index; later < placed.size() && placed.get(later).start < end; later++) {
        Placed other = placed.get(later);
        for (int sample = Math.max(0, other.start);
            sample < Math.min(end, other.start + other.block.length);
            sample++) {
          int row = one.block.first + sample - one.start;
          int column = other.block.first + sample - other.start;
          double product = used[sample] ? one.weight * other.weight : 0;
          normal.data[row * unknowns + column] += product;
          normal.data[column * unknowns + row] += later == index ? 0 : product;
        }
      }
    }
    return normal;
  }

  /** The kinds whose waveforms the timing cannot tell from the others', the worst first. */
  public List<String> inseparable() {
    Map<String, Double> inflation = new HashMap<>();
    blocks.forEach(
        (kind, block) -> {
          int[] probes =
              IntStream.range(0, PROBES)
                  .map(probe -> block.first + (2 * probe + 1) * block.length / (2 * PROBES))
                  .toArray();
          DMatrixRMaj units = new DMatrixRMaj(counts.length, PROBES);
          IntStream.range(0, PROBES).forEach(probe -> units.set(probes[probe], probe, 1));
          DMatrixRMaj inverse = solved(units);
          inflation.put(
              kind,
              IntStream.range(0, PROBES)
                  .mapToDouble(probe -> inverse.get(probes[probe], probe) * counts[probes[probe]])
                  .average()
                  .orElseThrow());
        });
    return inflation.entrySet().stream()
        .filter(one -> one.getValue() > MOST_INFLATION)
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** A kind's waveform, from the start of its window to the end, both included. */
  public Recording waveform(String kind) {
    Block block = Objects.requireNonNull(blocks.get(kind));
    float[] samples = new float[recording.channels().size() * block.length];
    for (int channel = 0; channel < recording.channels().size(); channel++) {
      System.arraycopy(
          waveforms()[channel], block.first, samples, channel * block.length, block.length);
    }
    return new Recording(samples, recording.rateHz(), recording.channels(), List.of());
  }

  /** The recording less all the waveforms, and zero where it was left out. */
  public Recording residual() {
    float[] samples = recording.samples().clone();
    for (int channel = 0; channel < recording.channels().size(); channel++) {
      progress.checkCancelled();
      int row = channel * used.length;
      float[] own = waveforms()[channel];
      for (Placed term : placed) {
        for (int sample = Math.max(0, term.start);
            sample < Math.min(used.length, term.start + term.block.length);
            sample++) {
          samples[row + sample] -=
              (float) term.weight * own[term.block.first + sample - term.start];
        }
      }
      for (int sample = 0; sample < used.length; sample++) {
        samples[row + sample] = used[sample] ? samples[row + sample] : 0;
      }
    }
    return recording.withSamples(samples, recording.channels());
  }

  private float[][] waveforms() {
    if (waveforms == null) {
      int channels = recording.channels().size();
      DMatrixRMaj sums = new DMatrixRMaj(channels, counts.length);
      for (int channel = 0; channel < channels; channel++) {
        progress.checkCancelled();
        float[] row = recording.row(channel);
        for (Placed term : placed) {
          int shift = channel * counts.length + term.block.first - term.start;
          for (int sample = Math.max(0, term.start);
              sample < Math.min(used.length, term.start + term.block.length);
              sample++) {
            sums.data[shift + sample] += used[sample] ? term.weight * row[sample] : 0;
          }
        }
      }
      DMatrixRMaj solution = solved(CommonOps_DDRM.transpose(sums, null));
      float[][] found = new float[channels][counts.length];
      IntStream.range(0, solution.data.length)
          .forEach(cell -> found[cell % channels][cell / channels] = (float) solution.data[cell]);
      waveforms = found;
    }
    return waveforms;
  }

  private DMatrixRMaj solved(DMatrixRMaj right) {
    DMatrixRMaj solution = new DMatrixRMaj(right.numRows, right.numCols);
    solver.solve(right, solution);
    return solution;
  }
}
