import java.nio.file.Path;
import org.erplens.data.Attribution;
import org.erplens.data.Epochs;
import org.erplens.decoder.TrainedModel;
import org.erplens.library.ErpLens;
import org.erplens.library.Settings;

/** Trains on one recording and explains another. Takes the two files, and a folder to write to. */
public final class RecordingToAttributions {
  public static void main(String[] arguments) {
    Settings settings =
        Settings.builder().addClass("standard").addClass("target").passes(10).build();
    ErpLens lens = ErpLens.of(settings);
    Epochs training = lens.epoch(Path.of(arguments[0]));
    System.out.println("AUC within the first recording: " + lens.crossValidate(training).auc());
    TrainedModel model = lens.train(training);
    Attribution attribution = lens.explain(model, lens.read(Path.of(arguments[1])));
    lens.save(model, Path.of(arguments[2], "p300.erpmodel"));
    lens.write(attribution, Path.of(arguments[2], "attributions.npz"));
  }
}
