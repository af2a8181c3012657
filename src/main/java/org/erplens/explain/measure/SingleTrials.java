package org.erplens.explain.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.erplens.data.Epochs;
import org.erplens.data.Planes;
import org.erplens.data.Progress;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.runtime.Workers;
import org.erplens.util.Text;

/**
 * The latency and amplitude of a component in every trial, by a matched filter against the
 * background's covariance.
 *
 * @param epochs those that were given, at the rate near 128 Hz at which they were measured
 * @param subjects component after component, each in the subjects who have its class
 */
public record SingleTrials(
    Epochs epochs,
    MeasureSettings settings,
    List<Component> components,
    List<SubjectMeasures> subjects) {
  /** Measures on all channels. Trials without classes are grouped by their labels. */
  public static SingleTrials of(
      Epochs given, MeasureSettings settings, int threads, Progress progress) {
    TrialTable table = given.table();
    Epochs epochs =
        Waves.atWorkingRate(
            table.classes().isEmpty()
                ? given.withTable(table.withClasses(table.labels().stream().distinct().toList()))
                : given);
    int reach = (int) Math.round(settings.maxShiftSeconds() * epochs.time().rateHz());
    if (epochs.time().samples() <= 2 * reach) {
      throw UserError.of(
          "Trials of "
              + Text.number(given.time().durationSeconds())
              + " s are too short for latencies that vary by "
              + Text.number(settings.maxShiftSeconds())
              + " s to either side.",
          "Widen --window, or lower --max-shift.");
    }
    List<Blocks> blocks = Sample.blocks(epochs, progress);
    ComponentSearch search = new ComponentSearch(epochs, blocks, settings, progress);
    List<Component> components = search.find();
    long total =
        components.stream()
            .mapToLong(
                component -> blocks.stream().filter(one -> one.has(component.label())).count())
            .sum();
    AtomicInteger done = new AtomicInteger();
    List<SubjectMeasures> measured = new ArrayList<>();
    for (Component component : components) {
      Grid grid =
          new Grid(
              epochs.time(),
              epochs.rows(),
              component.window().last() - component.window().first() + 1,
              reach);
      List<Blocks> having = blocks.stream().filter(one -> one.has(component.label())).toList();
      float[] erp = search.groupMean(component.label(), component.difference(), -1);
      List<float[]> waves =
          Workers.map(
              threads,
              having.size() > 1 ? having.size() : 0,
              index -> {
                progress.checkCancelled();
                return new SubjectFit(epochs, having.get(index), component, grid).contribution(erp);
              });
      measured.addAll(
          Workers.map(
              threads,
              having.size(),
              index -> {
                float[] others =
                    waves.isEmpty()
                        ? null
                        : Planes.mean(
                            IntStream.range(0, waves.size())
                                .filter(other -> other != index)
                                .mapToObj(waves::get)
                                .toList());
                SubjectMeasures found =
                    new SubjectFit(epochs, having.get(index), component, grid)
                        .measure(others, progress);
                progress.advance("Measuring single trials", done.incrementAndGet(), total);
                return found;
              }));
    }
    SingleTrials result = new SingleTrials(epochs, settings, components, measured);
    result.warn(progress);
    return result;
  }

  /** The subjects who have a component's class. */
  public List<SubjectMeasures> of(Component component) {
    return subjects.stream().filter(one -> one.component().label() == component.label()).toList();
  }

  /** The name of a component's class. */
  public String name(Component component) {
    return epochs.table().classes().get(component.label());
  }

  /** Such as "target minus standard". */
  public String waveName(Component component) {
    return name(component)
        + (component.difference() ? " minus " + epochs.table().classes().get(0) : "");
  }

  private void warn(Progress progress) {
    for (Component component : components) {
      if (component.liesElsewhere()) {
        progress.warn(
            "The wave of '"
                + name(component)
                + "' is largest at "
                + component.clearest().name()
                + ", and the region "
                + component.site().name()
                + " has only "
                + Math.round(100 * Math.abs(component.share()))
                + "% of it. Its amplitude there says little; to measure it, give --region "
                + component.clearest().name()
                + ".");
      }
      List<String> lacking =
          of(component).stream().filter(one -> !one.found()).map(SubjectMeasures::subject).toList();
      if (!lacking.isEmpty()) {
        progress.warn(
            "Held-out trials of '"
                + name(component)
                + "' show no clear component in "
                + String.join(", ", lacking)
                + ". Their latencies say little, and no jitter is given.");
      }
      List<String> wide =
          of(component).stream()
              .filter(
                  one -> one.found() && one.jitterMs().value() > 480 * settings.maxShiftSeconds())
              .map(SubjectMeasures::subject)
              .toList();
      if (!wide.isEmpty()) {
        progress.warn(
            "The latency of '"
                + name(component)
                + "' varies so much in "
                + String.join(", ", wide)
                + " that some trials may lie beyond --max-shift. Raise it, or narrow --measure-window if that holds two waves.");
      }
    }
  }
}
