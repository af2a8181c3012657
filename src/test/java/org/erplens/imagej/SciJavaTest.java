package org.erplens.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.ImagePlus;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.loops.LoopBuilder;
import org.erplens.Cli;
import org.erplens.Simulated;
import org.erplens.command.Commands;
import org.erplens.command.LensCommand;
import org.erplens.command.Outcome;
import org.erplens.data.Attribution;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.Progress;
import org.erplens.data.Recording;
import org.erplens.data.Table;
import org.erplens.data.TrialTable;
import org.erplens.io.tiff.Stacks;
import org.erplens.study.options.Option;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.Context;
import org.scijava.app.StatusService;
import org.scijava.app.event.StatusEvent;
import org.scijava.command.Command;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import org.scijava.convert.ConvertService;
import org.scijava.event.EventHandler;
import org.scijava.log.LogListener;
import org.scijava.log.LogService;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The commands as other SciJava code meets them. */
class SciJavaTest {
  @TempDir private static Path folder;
  private static Context context;
  private static Path study;
  private final List<String> logged = new CopyOnWriteArrayList<>();

  /** Another lab's command. */
  @Plugin(type = Command.class, name = "their-size", visible = false)
  public static class Theirs extends LensCommand {
    @Parameter private File file;
    @Parameter private LogService log;

    @Override
    protected Outcome execute(Progress progress) {
      return Outcome.of(file.getName() + " " + (log != null));
    }
  }

  @BeforeAll
  static void start() {
    context = new Context();
    study = folder.resolve("study");
    Cli.ok(
        "simulate",
        "--subjects",
        2,
        "--trials",
        60,
        "--montage",
        8,
        "--rate",
        128,
        "--distractors",
        false,
        "--output",
        study);
  }

  @AfterAll
  static void stop() {
    context.dispose();
  }

  private CommandModule run(Context in, String name, Object... inputs) throws Exception {
    CommandService commands = in.service(CommandService.class);
    LogListener listener = message -> logged.add(message.text());
    in.service(LogService.class).addLogListener(listener);
    try {
      return commands
          .run(
              commands.getCommands().stream()
                  .filter(info -> name.equals(info.getName()))
                  .findFirst()
                  .orElseThrow(),
              true,
              inputs)
          .get();
    } finally {
      in.service(LogService.class).removeLogListener(listener);
    }
  }

  @Test
  void anImgIsStackedTrainedOnAndExplainedWithNoFileBetween() throws Exception {
    Epochs truth = Simulated.epochs(1, 80);
    var image = ArrayImgs.doubles(truth.image().dimensionsAsLongArray());
    LoopBuilder.setImages(truth.image(), image).forEachPixel((from, to) -> to.set(from.get()));

    Epochs epochs =
        (Epochs)
            run(
                    context,
                    "stack-epochs",
                    "image",
                    image,
                    "rate",
                    128,
                    "labels",
                    truth.table().labels())
                .getOutput("epochs");
    Object model = run(context, "train", "image", epochs, "passes", 2).getOutput("trainedModel");
    CommandModule explained =
        run(context, "explain", "image", Stacks.of("e", epochs), "trainedModel", model);

    assertThat(epochs.trial(7)).isEqualTo(truth.trial(7));
    assertThat(((Attribution) explained.getOutput("attribution")).image().dimensionsAsLongArray())
        .isEqualTo(image.dimensionsAsLongArray());
    assertThat((Table[]) explained.getOutput("tables")).isNotEmpty();
    assertThat(explained.getOutput("outcome")).isInstanceOf(Outcome.class);
    assertThat(logged)
        .noneMatch(line -> line.contains("unsupported"))
        .anyMatch(line -> line.contains("The model was trained on"));
  }

  @Test
  void filesComeAsAnArrayAlsoInTheSmallestContextWhoseStatusHearsOfThem() throws Exception {
    try (Context small = new Context(CommandService.class, StatusService.class)) {
      List<String> status = new CopyOnWriteArrayList<>();
      Object subscriber =
          new Object() {
            @EventHandler
            public void onEvent(StatusEvent event) {
              status.add(String.valueOf(event.getStatusMessage()));
            }
          };
      small.inject(subscriber);
      File[] files = {study.resolve("sub-01.npz").toFile(), study.resolve("sub-02.npz").toFile()};
      Epochs epochs =
          (Epochs) run(small, "epoch", "input", files, "filterOrder", 2).getOutput("epochs");

      assertThat(epochs.table().groups(TrialTable.SUBJECT)).hasSize(2);
      assertThat(status).as(subscriber.toString()).contains("Reading");
    }
  }

  @Test
  void aPlainImgNeedsItsRateAndIsThenARecording() throws Exception {
    var image = ArrayImgs.floats(new float[] {1, 2, 3, 4, 5, 6}, 3, 2);
    Recording recording =
        (Recording)
            run(
                    context,
                    "convert",
                    "image",
                    image,
                    "rate",
                    50,
                    "channelNames",
                    "Cz,Pz",
                    "unit",
                    "mV")
                .getOutput("recording");

    assertThat(recording.row(1)).containsExactly(4000, 5000, 6000);
    assertThat(Channel.names(recording.channels())).containsExactly("Cz", "Pz");
    assertThatThrownBy(() -> Commands.create("convert").with("image", image).call())
        .hasMessageContaining("'rate'");
  }

  @Test
  void convertersGoBetweenOurTypesAndImages() {
    ConvertService convert = context.service(ConvertService.class);
    Epochs epochs = Simulated.epochs(1, 20);
    ImagePlus stack = convert.convert(epochs, ImagePlus.class);

    assertThat(convert.convert(stack, Epochs.class).trial(3)).isEqualTo(epochs.trial(3));
    assertThat(convert.supports(stack, Recording.class)).isFalse();
    assertThat(convert.convert(epochs, Img.class).dimension(2)).isEqualTo(epochs.count());
  }

  @Test
  void anotherLabsCommandGetsFilesAndServicesByEveryRoute() throws Exception {
    assertThat(run(context, "their-size", "file", new File("a.edf")).getOutput("outcome"))
        .hasToString("a.edf true");
    assertThat(new Theirs().with("file", "b.edf").call().summary()).isEqualTo("b.edf true");
    assertThat(logged).noneMatch(line -> line.contains("unsupported"));
  }

  @Test
  void messagesNameOptionsAsEachFaceDoesAndLeavePathsAlone() {
    assertThat(
            Commands.create("epoch")
                .optionSet()
                .respell(
                    "a--band/--window.edf: Check --window, or (--filter-order). See --mem.",
                    Option::macroKey))
        .isEqualTo("a--band/--window.edf: Check window, or (filter_order). See --mem.");
  }
}
