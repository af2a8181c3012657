package org.erplens.study.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.erplens.data.Interval;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.evaluate.align.Alignment;
import org.erplens.evaluate.scan.Sweeps;
import org.erplens.figure.Figure;
import org.erplens.figure.decoding.ScanFigures;
import org.erplens.runtime.MessageLog;
import org.erplens.signal.events.Selection;
import org.erplens.study.model.ModelPlan;
import org.erplens.study.model.ModelScan;
import org.erplens.util.Text;

/** Slides a trained model over whole recordings, or over a range of seconds around their events. */
public record ScanJob(
    ModelPlan plan, int stepSamples, Optional<Interval> rangeSeconds, Optional<Path> output) {
  private static final int MOST_FIGURES = 12;

  /** The decoder's outputs as images, by title, and what else there is to show. */
  public record Result(Map<String, Signals> images, JobResult shown) {}

  public ScanJob {
    if (rangeSeconds.isEmpty() && !plan.choice().selection().equals(Selection.ALL)) {
      throw UserError.of(
          "--select picks events, and the whole recording is being scanned.",
          "Give a --range around the events, such as -1:1.");
    }
  }

  public Result run(Progress listener) {
    Progress progress = new MessageLog(listener);
    OutputFiles files = new OutputFiles(plan.input(), new ReportTarget(output, false));
    ModelScan scan = plan.scan(stepSamples, progress);
    if (rangeSeconds.isEmpty()) {
      return whole(
          scan.whole(plan.input().sources(progress), progress), scan.alignment(), files, progress);
    }
    Sweeps sweeps = scan.around(plan.input().sources(progress), rangeSeconds.get(), progress);
    String summary =
        "Scanned "
            + sweeps.lags().samples()
            + " lags around "
            + Text.count(sweeps.table().size(), "event")
            + ", every "
            + Text.number(1000 / sweeps.lags().rateHz())
            + " ms.";
    JobResult shown =
        JobResult.of(
            summary, List.of(ModelScan.peaks(sweeps)), List.of(ScanFigures.around(sweeps)));
    return new Result(
        Map.of("Decoder output by trial and lag", sweeps.image()),
        files.deliver(List.of(ModelScan.table(sweeps)), shown, scan.alignment()));
  }

  private static Result whole(
      List<ModelScan.Scanned> scans, Alignment alignment, OutputFiles files, Progress progress) {
    if (scans.size() > MOST_FIGURES) {
      progress.note(
          "Only the first " + MOST_FIGURES + " recordings are plotted; the table has all.");
    }
    Map<String, Signals> images = new LinkedHashMap<>();
    List<Figure> figures = new ArrayList<>();
    for (ModelScan.Scanned scan : scans.subList(0, Math.min(MOST_FIGURES, scans.size()))) {
      scan.recording().ifPresent(recording -> images.put(scan.name() + " as decoded", recording));
      images.put("Decoder output for " + scan.name(), scan.trace().aligned());
      figures.add(
          ScanFigures.trace(
              scans.size() == 1 ? "trace" : "trace-" + scan.name(), scan.name(), scan.trace()));
    }
    long windows = scans.stream().mapToLong(scan -> scan.trace().decoded().length).sum();
    String summary =
        "Scanned "
            + Text.count(windows, "window")
            + " of "
            + Text.count(scans.size(), "recording")
            + ", one every "
            + Text.number(1000 * scans.get(0).trace().seconds(1))
            + " ms.";
    return new Result(
        images,
        files.deliver(
            List.of(ModelScan.table(scans)), JobResult.of(summary, List.of(), figures), alignment));
  }
}
