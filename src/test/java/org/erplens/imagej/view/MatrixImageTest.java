package org.erplens.imagej.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import java.awt.Point;
import java.util.List;
import org.erplens.data.MatrixStack;
import org.erplens.data.TimeAxis;
import org.junit.jupiter.api.Test;

class MatrixImageTest {
  @Test
  void theStackIsCalibratedAndItsClustersAreOutlined() {
    float[] plane = new float[16];
    boolean[] cluster = new boolean[16];
    plane[3 * 4 + 1] = 0.9f;
    cluster[3 * 4 + 1] = true;
    ImagePlus image =
        MatrixImage.of(
            new MatrixStack(
                "AUC",
                List.of("mean", "S1"),
                List.of(plane, plane),
                new TimeAxis(-0.1, 10, 4),
                cluster));
    assertThat(image.getStack().getSliceLabel(2)).isEqualTo("S1");
    assertThat(image.getProcessor().getf(1, 3)).isEqualTo(0.9f);
    assertThat(image.getCalibration().getX(1)).isCloseTo(0, within(1e-9));
    assertThat(image.getCalibration().getY(3)).isCloseTo(200, within(1e-9));
    assertThat(image.getOverlay().get(0).getContainedPoints()).containsExactly(new Point(1, 3));
  }
}
