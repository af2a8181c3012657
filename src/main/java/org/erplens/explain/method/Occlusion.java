package org.erplens.explain.method;

import org.erplens.explain.AttributionMethod;
import org.scijava.plugin.Plugin;

/** Hides one time window of one channel at a time; in a scaleogram, of one band of that channel. */
@Plugin(
    type = AttributionMethod.class,
    name = "occlusion",
    description = "What is lost when one time window of one channel is hidden. Serves any decoder.")
public final class Occlusion extends PatchOcclusion {
  public Occlusion() {
    super(true, true);
  }
}
