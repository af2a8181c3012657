package org.erplens.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.erplens.data.UserError;
import org.erplens.io.parse.FileNames;
import org.erplens.util.Text;

/** Recordings in formats that are not read, and how to get each into one that is. */
final class OtherFormats {
  private static final String CONVERT =
      "Export it as EDF or BrainVision from the recording software, or save it as FIF from MNE.";
  private static final List<String> OTHERS =
      List.of(
          ".nxe", ".mef", ".mefd", ".nwb", ".cdt.gz", ".trc", ".sqd", ".con", ".meg4", ".ns2",
          ".ns5", ".ov", ".muse", ".poly5", ".smr", ".acq", ".e", ".lay", ".hdf5", ".h5", ".edf.gz",
          ".bdf.gz", ".sig", ".erp", ".foc", ".ebs");

  private OtherFormats() {}

  /** What the file is and what to do about it, if it looks like such a recording. */
  static Optional<UserError> refusal(Path file) throws IOException {
    String name = Text.lower(FileNames.name(file));
    String start = "";
    if (name.matches(".*\\.(cnt|eeg)") && Files.isRegularFile(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        start = new String(in.readNBytes(16), StandardCharsets.ISO_8859_1);
      }
    }
    if (start.matches("(?s)(RIFF|RF64).*")) {
      return refusal(
          "ANT Neuro's .cnt format, not Neuroscan's",
          "Export it as BrainVision or EDF+ from eego or asa, or read it with MNE's read_raw_ant and save it as FIF.");
    } else if (start.matches("(?s)(EEG-\\d{4}|QI-403|DAE-2100).*")) {
      return refusal(
          "Nihon Kohden's format",
          "Export it as EDF+ from Neuroworkbench, or read it with MNE's read_raw_nihon and save it as FIF.");
    } else if (name.matches(".*\\.(easy|nedf)")) {
      return refusal(
          "a format of Neuroelectrics' Enobio",
          "Export it as EDF+ from NIC, or read the .nedf file with MNE's read_raw_nedf and save it as FIF.");
    }
    return FileNames.endsWith(file, OTHERS)
        ? refusal("another program's format", CONVERT)
        : Optional.empty();
  }

  private static Optional<UserError> refusal(String format, String remedy) {
    return Optional.of(
        UserError.of("It is in " + format + ", which ERP Lens does not read.", remedy));
  }
}
