package org.erplens.data;

import java.util.Arrays;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.erplens.util.Api;
import org.erplens.util.Internal;

/**
 * How much each sample of each trial spoke for a class. Positive values speak for it.
 *
 * @param values the attributions, on the axes of the trials that they explain; the table's column
 *     {@link #EXPLAINED} names the class that is explained in each trial
 * @param method the method's name, such as {@code saliency}
 * @param output in words, the output of the decoder that is explained
 * @param baseline the baseline's name, or empty for a method that has none
 * @param unit that of the values, such as "logit per µV"
 */
@Api
public record Attribution(Trials values, String method, String output, String baseline, String unit)
    implements Signals {
  /** The column that names each trial's explained class. */
  public static final String EXPLAINED = "explained_class";

  /**
   * A copy of an image, made by some other method, as attributions of the trials whose axes it has,
   * each for its own label.
   */
  public static Attribution of(
      RandomAccessibleInterval<? extends RealType<?>> image,
      Trials explained,
      String method,
      String unit) {
    long[] size = explained.image().dimensionsAsLongArray();
    if (!Arrays.equals(image.dimensionsAsLongArray(), size)) {
      throw UserError.of(
          "The image measures "
              + Arrays.toString(image.dimensionsAsLongArray())
              + ", and the trials "
              + Arrays.toString(size)
              + ".",
          "Give one value for each of their samples, on the same axes.");
    }
    TrialTable table = explained.table().withColumn(EXPLAINED, explained.table().labels());
    List<Step> history =
        new Step("attribution", "Attributions by " + method + " were made elsewhere.")
            .after(explained.history());
    Trials values =
        explained instanceof Scaleograms maps
            ? new Scaleograms(
                Planes.copy(image),
                maps.time(),
                maps.frequenciesHz(),
                unit,
                maps.channels(),
                table,
                history)
            : new Epochs(
                Planes.copy(image), explained.time(), explained.channels(), table, history);
    return new Attribution(values, method, "the output for each trial's own class", "", unit);
  }

  @Override
  public Img<FloatType> image() {
    return values.image();
  }

  @Override
  public List<float[]> planes() {
    return values.planes();
  }

  @Override
  public List<Channel> channels() {
    return values.channels();
  }

  @Override
  public TimeAxis time() {
    return values.time();
  }

  @Override
  public List<Step> history() {
    return values.history();
  }

  /** Other values, from the same method. */
  public Attribution withValues(Trials newValues) {
    return new Attribution(newValues, method, output, baseline, unit);
  }

  /** The values of an attribution, and any other data as they are. */
  @Internal
  public static Signals valuesOf(Signals data) {
    return data instanceof Attribution attribution ? attribution.values : data;
  }

  /** One line, without the samples. */
  @Override
  public String toString() {
    return "Attribution by " + method + " of " + values;
  }
}
