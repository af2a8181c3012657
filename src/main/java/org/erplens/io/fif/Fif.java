package org.erplens.io.fif;

/** The numbers by which FIF names its blocks and tags. */
final class Fif {
  static final int MEASUREMENT = 100;
  static final int MEASUREMENT_INFO = 101;
  static final int RAW_DATA = 102;

  static final int PROCESSED_DATA = 103;
  static final int EVOKED = 104;
  static final int ASPECT = 105;
  static final int SUBJECT = 106;
  static final int DIGITIZATION = 107;
  static final int CONTINUOUS_DATA = 112;
  static final int CHANNEL_DETAILS = 113;
  static final int REFERENCE = 118;
  static final int SHIELDED_RAW_DATA = 119;
  static final int PROJECTOR = 314;
  static final int BAD_CHANNELS = 359;
  static final int EVENTS = 361;
  static final int EPOCHS = 373;
  static final int ANNOTATIONS = 3810;
  static final int METADATA = 3811;

  static final int FILE_ID = 100;
  static final int DIRECTORY = 101;
  static final int BLOCK_START = 104;
  static final int BLOCK_END = 105;
  static final int ANNOTATION_COLUMNS = 106;
  static final int NOTHING = 108;
  static final int REFERENCE_ROLE = 115;
  static final int REFERENCE_NAME = 118;
  static final int CHANNEL_COUNT = 200;
  static final int RATE = 201;
  static final int CHANNEL = 203;
  static final int MEASUREMENT_DATE = 204;
  static final int COMMENT = 206;
  static final int AVERAGED_TRIALS = 207;
  static final int FIRST_SAMPLE = 208;
  static final int LAST_SAMPLE = 209;
  static final int ASPECT_KIND = 210;
  static final int POINT = 213;
  static final int LOW_PASS = 219;
  static final int HIGH_PASS = 223;
  static final int SAMPLE_COUNT = 228;
  static final int FIRST_TIME = 229;
  static final int LONG_NAME = 258;
  static final int BUFFER = 300;
  static final int SKIPPED_BUFFERS = 301;
  static final int EPOCH_DATA = 302;
  static final int SKIPPED_SAMPLES = 303;
  static final int SUBJECT_CODE = 410;
  static final int PROJECTOR_CHANNELS = 3417;
  static final int NAME_LIST = 3507;
  static final int PROJECTOR_APPLIED = 3560;
  static final int EVENT_LIST = 3561;
  static final int ANNOTATION_STARTS = 3568;
  static final int ANNOTATION_ENDS = 3569;
  static final int RAW_RATE = 3803;
  static final int OUR_NOTES = 29_300;

  static final int PREVIOUS_FILE = 1;
  static final int NEXT_FILE = 2;
  static final int AVERAGE = 100;
  static final int VOLT = 107;

  private Fif() {}
}
