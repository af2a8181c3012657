package org.erplens.study.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.erplens.data.TrialTable;
import org.erplens.data.UserError;
import org.erplens.evaluate.contrast.Conditions;
import org.erplens.evaluate.contrast.Factor;
import org.erplens.evaluate.contrast.JointModel;
import org.erplens.evaluate.contrast.MeasureContrast;
import org.erplens.evaluate.contrast.Question;
import org.erplens.signal.events.Selection;
import org.erplens.study.prepare.StudyInput;
import org.erplens.study.timing.StoredMeasures;

/**
 * Compares conditions by stored single-trial measures alone, which needs neither model nor
 * recordings.
 *
 * @param chosen the trials that take part
 * @param splitReference the targets to which a log-normal split is fitted
 */
public record MeasureContrastJob(
    Path measures,
    Selection chosen,
    List<Factor> factors,
    Optional<Question> question,
    Selection splitReference,
    ReportTarget target) {
  public JobResult run() {
    StoredMeasures stored = StoredMeasures.read(measures);
    OutputFiles files =
        new OutputFiles(
            new StudyInput(
                List.of(),
                progress -> List.of(),
                Map.of("measures", List.of(stored.file())),
                false,
                1),
            target);
    try {
      TrialTable table = stored.table().select(chosen.indices(stored.table()));
      MeasureContrast contrast =
          MeasureContrast.of(
              table, factors, Conditions.of(factors, table, splitReference), question);
      JointModel joint = new JointModel(table, factors, splitReference).testSingleTrials("");
      return files.deliver(
          List.of(),
          JobResult.of(
              contrast.summary() + joint.remark(),
              Stream.concat(Stream.of(contrast.tests(), contrast.means()), joint.tables().stream())
                  .toList(),
              List.of()));
    } catch (UserError error) {
      throw error.at(stored.file().toString());
    }
  }
}
