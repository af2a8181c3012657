package org.erplens.study.prepare;

import java.nio.file.Path;
import java.util.List;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.io.Source;
import org.erplens.io.array.NpzWriter;
import org.erplens.signal.Cut;
import org.erplens.signal.Findings;
import org.erplens.signal.ScaleogramMaker;
import org.erplens.signal.ScaleogramMeans;

/** Makes the scaleograms of a study, in memory or straight into a file. */
public final class StudyScaleograms {
  private static final double MOST_BYTES_HELD = 256e6;

  private final LoadedStudy study;
  private final ScaleogramMaker maker;
  private final Progress progress;

  /** Reads the trials, and checks that the transform suits them. */
  public StudyScaleograms(StudyLoader loader, List<Source> sources, Progress progress) {
    this.progress = progress;
    StudyLoader.Unfinished waves =
        loader.prepare(sources.stream().map(this::wholeIfEventless).toList(), progress);
    study = waves.study();
    try {
      maker =
          loader
              .pipeline(study, progress)
              .scaleograms(new Cut(study.epochs(), waves.anchors(), List.of(), Findings.NONE));
    } catch (UserError error) {
      throw error.at(StudyLoader.place(sources));
    }
  }

  /** The trials before the transform. */
  public LoadedStudy waves() {
    return study;
  }

  public Scaleograms trials() {
    return stamped(maker.all());
  }

  public ScaleogramMeans means() {
    ScaleogramMeans means = maker.means();
    return new ScaleogramMeans(
        stamped(means.total()),
        means.geometric(),
        means.coherence(),
        means.evoked(),
        means.induced(),
        means.ruled());
  }

  /** Whether the single trials had better be streamed to this file than held. */
  public boolean streamsTo(Path file) {
    return ScaleogramFiles.canStream(file)
        && maker.bytes() > Math.min(MOST_BYTES_HELD, Runtime.getRuntime().maxMemory() / 8.0);
  }

  public void streamTo(Path file) {
    ScaleogramFiles.requireDiskSpace(
        file,
        maker.bytes(),
        "Reduce --channels, --time-points or the count in --freqs, or write only the --class-means.");
    try (Prefetcher<Scaleograms> parts = new Prefetcher<>(maker.parts(this::stamped))) {
      NpzWriter.writeInParts(file, study.trials().count(), parts, progress);
    }
  }

  private Scaleograms stamped(Scaleograms scaleograms) {
    return (Scaleograms) StudyLoader.stamped(scaleograms, study.preprocessing());
  }

  private Source wholeIfEventless(Source source) {
    Source.Content content =
        reading -> {
          Signals data = source.read(reading);
          if (data instanceof Recording recording
              && recording.events().isEmpty()
              && recording.gaps().isEmpty()) {
            reading.note("A recording without events is transformed whole, as one trial.");
            return new Epochs(
                recording.planes(),
                recording.time(),
                recording.channels(),
                TrialTable.ofLabels(List.of(""), List.of()),
                recording.history());
          }
          return data;
        };
    return source.withContent(content);
  }
}
