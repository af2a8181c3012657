package org.erplens.study.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.figure.Figures;
import org.erplens.figure.signal.EventFigure;
import org.erplens.io.Inventory;
import org.erplens.io.Source;
import org.erplens.io.Unreadable;
import org.erplens.io.parse.FileNames;
import org.erplens.runtime.MessageLog;
import org.erplens.study.prepare.StudyInput;
import org.erplens.study.report.Report;
import org.erplens.study.report.ReportFolder;

/**
 * Says what the input holds and what seems wrong with its events, and draws those.
 *
 * @param target a folder for a report, or a .png or .svg file for the figure alone
 */
public record InfoJob(StudyInput input, ReportTarget target) {
  private static final int MOST_IN_A_PICTURE = 50;

  public JobResult run(Progress listener) {
    MessageLog progress = new MessageLog(listener);
    Optional<Path> picture =
        target.path().filter(path -> FileNames.endsWith(path, List.of(".png", ".svg")));
    Optional<ReportFolder> folder = picture.isPresent() ? Optional.empty() : target.claim();
    List<Source> sources = input.sources(progress);
    if (picture.isPresent() && sources.size() > MOST_IN_A_PICTURE) {
      throw UserError.in(
          picture.get(),
          "One picture cannot show " + sources.size() + " recordings.",
          "Give --output a folder.");
    }
    Inventory inventory = new Inventory(sources, input.threads(), progress);
    Unreadable.settle(inventory.faults(), sources.size(), input.skipUnreadable(), progress);
    inventory.doubts().forEach(progress::warn);
    picture.ifPresent(file -> Figures.write(EventFigure.of(inventory.timelines()), file));
    return JobResult.of(
            inventory.summary() + picture.map(file -> "\nWrote " + file + ".").orElse(""),
            inventory.tables(),
            List.of())
        .reportedIn(
            folder.map(
                claimed ->
                    claimed.write(
                        report(inventory, progress),
                        inventory.tables(),
                        input.threads(),
                        progress)));
  }

  private static Report report(Inventory inventory, MessageLog log) {
    Report report = new Report("Recordings", inventory.summary().lines().findFirst().orElse(""));
    log.warnings().forEach(report.section("Warnings")::warning);
    inventory.tables().forEach(report.section("Contents")::table);
    inventory.timelines().stream()
        .map(timeline -> EventFigure.of(List.of(timeline)))
        .forEach(report.section("Events over time")::figure);
    report.section("How the files were read").bullets(log.notes());
    return report;
  }
}
