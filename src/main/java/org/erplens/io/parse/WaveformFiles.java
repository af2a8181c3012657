package org.erplens.io.parse;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.erplens.data.Amplitudes;
import org.erplens.data.Attribution;
import org.erplens.data.Progress;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.io.WholeFile;

/** What the writers of BrainVision, EEGLAB and FIF files share. */
public final class WaveformFiles {
  private WaveformFiles() {}

  /**
   * The recording or epochs in data that are to be written in a format of waveforms.
   *
   * @throws UserError for scaleograms
   */
  public static Signals contentOf(Signals data, String format, Progress progress) {
    Signals values = Attribution.valuesOf(data);
    if (values instanceof Scaleograms) {
      throw UserError.of(
          format + " files have no axis of frequencies.", "Write scaleograms as .npz or .tif.");
    } else if (!data.unit().equals(Amplitudes.MICROVOLTS)) {
      progress.note(
          "Other programs will show the "
              + (data instanceof Attribution ? "attributions" : "amplitudes")
              + " as microvolts. Their unit is "
              + data.unit().replaceFirst("\\.$", "")
              + ".");
    }
    return values;
  }

  /** The planes end to end as interleaved little-endian floats. */
  public static WholeFile.Content samples(Signals data, Progress progress) {
    int channels = data.channels().size();
    int length = data.time().samples();
    ByteBuffer frame = ByteBuffer.allocate(4 * channels).order(ByteOrder.LITTLE_ENDIAN);
    return out -> {
      for (float[] plane : data.planes()) {
        for (int sample = 0; sample < length; sample++) {
          for (int channel = 0; channel < channels; channel++) {
            frame.putFloat(4 * channel, plane[channel * length + sample]);
          }
          out.write(frame.array());
          progress.checkCancelled();
        }
      }
    };
  }
}
