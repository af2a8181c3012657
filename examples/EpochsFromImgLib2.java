import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import org.erplens.data.Channel;
import org.erplens.data.Epochs;
import org.erplens.data.TrialTable;
import org.erplens.data.Trials;
import org.erplens.library.ErpLens;
import org.erplens.library.Settings;

/** Makes epochs of an image from other code, averages them, and tests a decoder on them. */
public final class EpochsFromImgLib2 {
  public static void main(String[] arguments) {
    // Time, channel, trial: noise, and in every fourth trial a step at Pz from 300 to 500 ms.
    Img<DoubleType> image = ArrayImgs.doubles(100, 3, 200);
    Random random = new Random(1);
    image.forEach(sample -> sample.set(5 * random.nextGaussian()));
    for (int trial = 0; trial < 200; trial += 4) {
      Views.interval(image, new long[] {50, 2, trial}, new long[] {69, 2, trial})
          .forEach(sample -> sample.set(sample.get() + 4));
    }
    List<String> labels =
        IntStream.range(0, 200).mapToObj(trial -> trial % 4 == 0 ? "target" : "standard").toList();
    List<Channel> channels = List.of(Channel.named("Fz"), Channel.named("Cz"), Channel.named("Pz"));
    Epochs epochs =
        Epochs.of(
            image, 100, -0.2, channels, TrialTable.ofLabels(labels, List.of("standard", "target")));

    Trials means = epochs.crop(0.3, 0.5).meanByLabel();
    System.out.println(
        "Targets at Pz, 300 ms: " + means.image().getAt(0, 2, 1) + " " + means.unit());
    ErpLens lens = ErpLens.of(Settings.builder().model("lda").build());
    System.out.println("AUC: " + lens.crossValidate(epochs).auc());
  }
}
