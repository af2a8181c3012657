package org.erplens.data;

import java.util.regex.Pattern;
import org.erplens.util.Api;
import org.erplens.util.Internal;
import org.erplens.util.Text;

/** What a channel measures. Decoders see {@link #EEG} only. */
@Api
public enum ChannelType {
  /** A scalp electrode. */
  EEG,
  /** An electrode at the eyes. */
  EOG,
  /** The heart. */
  ECG,
  /** A muscle. */
  EMG,
  /** A line that carries event codes. */
  TRIGGER,
  /** Anything else, such as a motion sensor. */
  MISC;

  private static final Pattern TRIGGERS =
      Pattern.compile("status|sti ?\\d+|trg|mk|din ?\\d+|(stim|trig|(eeg\\.)?marker|event).*");
  // Neuroscan's, those of sleep scoring, and the outer, inferior and superior orbit.
  private static final Pattern EYES =
      Pattern.compile(".*eog.*|[vh]eo[ulr]?|[lr]oc([ _-].*)?|[lis]o[12]");
  // What headsets record beside the EEG: clocks, motion, contact quality and band powers.
  private static final Pattern DEVICES =
      Pattern.compile(
          "(eeg\\.)?((or_|original)?time[ _]?stamp.*|counter|interpolated|raw_?cq|batt.*|cnt|bat|valid(ation.*)?|dt|delta[ _]?time|sync|headbandon|gyr[ _]?[xyz]|mag(netometer)?[ _]?[xyz]|fw[ _]?(buffer|clock).*"
              + "|(cq|eq|hsi|mot|pow|pm|mc|fe|delta|theta|alpha|beta|gamma)[_.].+|.+[_.]cq)");
  private static final Pattern OTHERS =
      Pattern.compile(
          ".*aux.*|(misc|exg|acc|gyro|gsr|eda|resp|temp(?!or)|plet|erg|ppg|spo2|sao2|photo|analog|digital|other|batt|counter).*");

  /** The type that a name suggests, for files that state none. */
  @Internal
  public static ChannelType guess(String name) {
    String text = Text.lower(name).strip();
    if (EYES.matcher(text).matches()) {
      return EOG;
    } else if (text.contains("ecg") || text.contains("ekg")) {
      return ECG;
    } else if (text.contains("emg")) {
      return EMG;
    } else if (TRIGGERS.matcher(text).matches()) {
      return TRIGGER;
    }
    return OTHERS.matcher(text).matches() || DEVICES.matcher(text).matches() ? MISC : EEG;
  }
}
