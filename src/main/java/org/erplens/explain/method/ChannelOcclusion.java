package org.erplens.explain.method;

import org.erplens.explain.AttributionMethod;
import org.scijava.plugin.Plugin;

/** Hides one whole channel at a time. */
@Plugin(
    type = AttributionMethod.class,
    name = "occlusion-channels",
    description = "What is lost when one whole channel is hidden. Serves any decoder.")
public final class ChannelOcclusion extends PatchOcclusion {
  public ChannelOcclusion() {
    super(true, false);
  }
}
