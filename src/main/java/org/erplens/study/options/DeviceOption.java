package org.erplens.study.options;

import org.erplens.decoder.engine.DeviceChoice;
import org.scijava.plugin.Parameter;

/** Where networks run. */
public final class DeviceOption extends OptionGroup {
  @Parameter(
      label = "Device",
      description =
          "Where networks run: auto, cpu, gpu or gpu:N. Auto takes a GPU if doctor has set one up.",
      required = false)
  private String device = "auto";

  public DeviceOption() {
    super("");
  }

  /** The checked name. */
  public String name() {
    DeviceChoice.parse(device);
    return device;
  }
}
