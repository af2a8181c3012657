package org.erplens.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.erplens.util.Text;

/**
 * Runs a few quick commands on a scratch study. The launcher has Java archive the classes that this
 * loads, so that later runs need not parse and verify them again.
 */
public final class Rehearsal {
  /** A word that begins with @ names a scratch file. */
  private static final List<String> LINES =
      List.of(
          "--help",
          "epoch --help",
          "simulate --subjects 1 --trials 100 --montage 8 --output @study",
          "info --input @study",
          "epoch --input @study --output @epochs.npz",
          "epoch --input @epochs.npz --freqs 4:20:3 --output @maps.npz",
          "evaluate --input @epochs.npz --recipe alvarado2021 --model eegnet --repeats 1 --passes 2 --output @results",
          "timecourse --input @epochs.npz --generalize --output @timecourse",
          "train --input @epochs.npz --passes 1 --output @one.erpmodel",
          "explain --input @epochs.npz --model-file @one.erpmodel --output @attributions.npz");

  private Rehearsal() {}

  /** Takes the scratch folder, which the caller deletes. */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    Path folder = Path.of(arguments[0]);
    // So that the user's GPU runtime is not tried.
    System.setProperty("erplens.home", folder.toString());
    PrintStream silent =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    for (String line : LINES) {
      Main.run(
          Text.split(line, ' ').stream()
              .map(
                  word ->
                      word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
              .toList(),
          silent,
          System.err);
    }
  }
}
