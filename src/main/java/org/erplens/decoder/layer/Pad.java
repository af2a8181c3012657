package org.erplens.decoder.layer;

import org.erplens.decoder.engine.Ops;
import org.erplens.util.Api;
import org.erplens.util.Internal;

/** Zeros before and after each map. */
@Api
public record Pad(int before, int after) implements Layer {
  @Override
  @Internal
  public Operation build(Blueprint net) {
    net.expect(Blueprint.Order.TRIAL_FIRST);
    int maps = net.maps();
    int samples = net.samples();
    int padded = samples + before + after;
    boolean atInput = net.atInput();
    if (atInput) {
      net.arrange(
          maps * padded,
          at -> {
            int time = at % padded - before;
            return time < 0 || time >= samples ? Arrangement.ZERO : at / padded * samples + time;
          });
      net.onlyArranges();
    }
    net.output(maps, padded, 0);
    net.exports(out -> out.graph().then("Pad", out.graph().integers(0, 0, before, 0, 0, after)));
    return (input, run) ->
        atInput ? input.reshape(input.size(0), -1, padded) : Ops.pad(input, before, after);
  }
}
