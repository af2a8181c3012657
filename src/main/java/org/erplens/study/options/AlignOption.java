package org.erplens.study.options;

import org.erplens.evaluate.align.AlignRequest;
import org.scijava.plugin.Parameter;

/** Makes up for a response that comes earlier or later than in a decoder's training. */
public final class AlignOption extends OptionGroup {
  @Parameter(
      label = "Align (auto, or s)",
      description =
          "Move the events so that the response comes when the decoder expects it: 'auto' finds the shift from labelled trials, and a number gives it in seconds. In training and cross-validation, 'auto' aligns the experiments of a study file.",
      required = false,
      style = Styles.COMMON)
  private String align = "";

  public AlignOption() {
    super("");
  }

  AlignRequest request() {
    return OptionText.isOff(align) ? AlignRequest.NONE : AlignRequest.parse(align);
  }
}
