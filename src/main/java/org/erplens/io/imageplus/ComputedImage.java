package org.erplens.io.imageplus;

import ij.ImagePlus;
import ij.VirtualStack;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.AbstractList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A virtual hyperstack of scaleograms, each of which is computed when it is shown. */
public final class ComputedImage extends ImagePlus {
  private volatile @Nullable Runnable follower;

  /** Slices that ImageJ can read, but neither edit nor reorder. */
  static final class Slices extends VirtualStack {
    private final List<float[]> planes;
    private final IntFunction<String> labels;

    /** The planes and labels are counted from 0. */
    Slices(int width, int height, List<float[]> planes, IntFunction<String> labels) {
      super(width, height, null, null);
      this.planes = planes;
      this.labels = labels;
      setBitDepth(32);
    }

    @Override
    public int getSize() {
      return planes.size();
    }

    @Override
    public ImageProcessor getProcessor(int slice) {
      return new FloatProcessor(
          getWidth(),
          getHeight(),
          StackWriter.upsideDown(planes.get(slice - 1), getWidth()),
          getColorModel());
    }

    @Override
    public String getSliceLabel(int slice) {
      return labels.apply(slice - 1);
    }

    @Override
    public void deleteSlice(int slice) {
      throw new IllegalStateException(
          "This stack is computed as it is shown. Duplicate it to edit it.");
    }

    /** The labels, each made when it is read. */
    List<String> labels() {
      return new AbstractList<>() {
        @Override
        public String get(int index) {
          return labels.apply(index);
        }

        @Override
        public int size() {
          return planes.size();
        }
      };
    }
  }

  ComputedImage(String title, Slices slices) {
    super(title, slices);
  }

  /** Runs this whenever another slice has come on show, in place of what ran before. */
  public void onEachSlice(Runnable action) {
    follower = action;
  }

  @Override
  public synchronized void setSlice(int slice) {
    super.setSlice(slice);
    Runnable action = follower;
    if (action != null) {
      action.run();
    }
  }
}
