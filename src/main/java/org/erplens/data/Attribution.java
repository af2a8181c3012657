package org.erplens.data;

import java.util.List;
import net.imglib2.img.Img;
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

  public Attribution withValues(Trials newValues) {
    return new Attribution(newValues, method, output, baseline, unit);
  }

  /** The values of an attribution, and any other data as they are. */
  @Internal
  public static Signals valuesOf(Signals data) {
    return data instanceof Attribution attribution ? attribution.values : data;
  }
}
