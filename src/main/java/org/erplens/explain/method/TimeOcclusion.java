package org.erplens.explain.method;

import org.erplens.explain.AttributionMethod;
import org.scijava.plugin.Plugin;

/** Hides one time window at a time, in all channels. */
@Plugin(
    type = AttributionMethod.class,
    name = "occlusion-time",
    description =
        "What is lost when one time window is hidden in all channels. Serves any decoder.")
public final class TimeOcclusion extends PatchOcclusion {
  public TimeOcclusion() {
    super(false, true);
  }
}
