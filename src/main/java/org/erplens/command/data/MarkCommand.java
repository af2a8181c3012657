package org.erplens.command.data;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.erplens.command.Outcome;
import org.erplens.command.Output;
import org.erplens.command.Output.Makes;
import org.erplens.command.PlannedCommand;
import org.erplens.command.Section;
import org.erplens.command.Stage;
import org.erplens.command.Style;
import org.erplens.data.Progress;
import org.erplens.data.UserError;
import org.erplens.io.marks.Mark;
import org.erplens.study.options.InputOptions;
import org.erplens.study.prepare.StudyInput;
import org.erplens.study.review.MarkedFile;
import org.erplens.util.Text;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Makes one edit to the marks of a recording, as the trace view does by mouse. */
@Plugin(
    type = Command.class,
    name = "mark",
    label = "Mark EEG...",
    description =
        "Mark a bad span or channel, edit an event, overrule a rejection or remove components, in a file beside the recording.",
    headless = true,
    visible = false,
    priority = Stage.DATA - 6)
@Section("Edit")
@Makes(Output.TABLES)
public final class MarkCommand extends PlannedCommand<StudyInput> {
  private final InputOptions input = new InputOptions();

  @Parameter(
      label = "Action",
      description = "The edit to make. undo takes back the last one, and list only shows them.",
      required = false,
      style = Style.COMMON,
      choices = {
        "list",
        "undo",
        "bad-span",
        "clear-span",
        "bad-channel",
        "good-channel",
        "add-event",
        "delete-event",
        "move-event",
        "rename-event",
        "keep-trial",
        "drop-trial",
        "remove-components"
      })
  private String action = "list";

  @Parameter(
      label = "At (s)",
      description =
          "The time of the event, or the start of the span. In epochs, the trial's number from 0.",
      required = false,
      style = Style.COMMON)
  private @Nullable Double at;

  @Parameter(
      label = "To (s)",
      description = "The end of the span, or the time that the event moves to.",
      required = false,
      style = Style.COMMON)
  private @Nullable Double to;

  @Parameter(
      label = "Name",
      description = "The channel, or the event's label.",
      required = false,
      style = Style.COMMON)
  private String name = "";

  @Parameter(
      label = "New name",
      description = "The event's new label.",
      required = false,
      style = Style.COMMON)
  private String newName = "";

  @Parameter(
      label = "Components",
      description =
          "The numbers of all independent components to remove, such as 1,4. If it is left empty, none is removed.",
      required = false,
      style = Style.COMMON)
  private String components = "";

  @Parameter(
      label = "Most components",
      description =
          "Into how many components, at most, the EEG is decomposed. Their numbers depend on it; the window of components takes 44.",
      required = false,
      min = "2",
      max = "44")
  private int mostComponents = 20;

  /** The options, by flag, that make this edit. */
  public static Map<String, String> optionsFor(Mark mark) {
    Map<String, String> values = new LinkedHashMap<>(Map.of("action", mark.action().id()));
    Optional.ofNullable(mark.at()).ifPresent(seconds -> values.put("at", Text.exact(seconds)));
    Optional.ofNullable(mark.to()).ifPresent(seconds -> values.put("to", Text.exact(seconds)));
    Optional.ofNullable(mark.name()).ifPresent(text -> values.put("name", text));
    Optional.ofNullable(mark.newName()).ifPresent(text -> values.put("new-name", text));
    Optional.ofNullable(mark.components())
        .ifPresent(
            removal ->
                values.put(
                    "components",
                    removal.numbers().stream()
                        .map(String::valueOf)
                        .collect(Collectors.joining(","))));
    return values;
  }

  @Override
  protected StudyInput plan() {
    if (!components.matches("[\\s,]*(\\d{1,4}(\\s*,\\s*|\\s*$))*")) {
      throw UserError.of(
          "'" + components + "' is not a value for --components.", "Give numbers such as 1,4.");
    }
    return input.plan();
  }

  @Override
  protected Outcome execute(StudyInput planned, Progress progress) {
    MarkedFile file = new MarkedFile(planned.only(progress), progress);
    switch (action) {
      case "list" -> {}
      case "undo" -> file.undo();
      case "remove-components" ->
          file.add(
              Mark.removing(
                  file.components(mostComponents, planned.threads(), progress)
                      .removal(
                          Text.split(components, ',').stream().map(Integer::valueOf).toList())));
      default -> {
        Mark.Action kind = Mark.Action.valueOf(action.toUpperCase(Locale.ROOT).replace('-', '_'));
        file.add(
            new Mark(
                kind,
                at,
                to,
                name.isEmpty() ? null : name,
                newName.isEmpty() ? null : newName,
                null));
      }
    }
    Outcome outcome =
        Outcome.of(file.source().name() + " has " + Text.count(file.marks().size(), "mark") + ".");
    return action.equals("list") ? outcome.withTable(file.table()) : outcome;
  }
}
