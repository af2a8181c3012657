package org.erplens.io.imageplus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.loops.LoopBuilder;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.lang3.reflect.ConstructorUtils;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.erplens.data.Attribution;
import org.erplens.data.Channel;
import org.erplens.data.Planes;
import org.erplens.data.Recording;
import org.erplens.data.Scaleograms;
import org.erplens.data.Signals;
import org.erplens.data.Step;
import org.erplens.data.Trials;
import org.erplens.data.UserError;

/**
 * Signals as ImageJ2's ImgPlus, and back. Plain ImageJ lacks that class and Maven Central its jar,
 * so it is reached by reflection.
 */
public final class ImgPlusImages {
  private static final String ORIGIN = "erplens.signals";

  private ImgPlusImages() {}

  /** A class of ImageJ2, by its name after "net.imagej."; empty in plain ImageJ. */
  public static Optional<Class<?>> type(String name) {
    try {
      return Optional.of(Class.forName("net.imagej." + name));
    } catch (ClassNotFoundException plain) {
      return Optional.empty();
    }
  }

  /** An ImgPlus of a copy of the samples, with named and calibrated axes. */
  public static Object of(Signals signals) {
    Signals data = Attribution.valuesOf(signals);
    Img<FloatType> copy =
        Planes.wrap(
            signals.planes().stream().map(float[]::clone).toList(),
            signals.image().dimensionsAsLongArray());
    List<Object> axes = new ArrayList<>();
    axes.add(axis("Time", "s", data.time().startSeconds(), 1 / data.time().rateHz()));
    if (data instanceof Scaleograms maps) {
      axes.add(
          make(
              "axis.EnumeratedAxis",
              label("Frequency"),
              "Hz",
              maps.frequenciesHz().stream().mapToDouble(hertz -> hertz).toArray()));
    }
    axes.add(axis("Channel", "", 0, 1));
    if (data instanceof Trials) {
      axes.add(axis("Trial", "", 0, 1));
    }
    Object image = make("ImgPlus", copy, signals.toString());
    IntStream.range(0, axes.size())
        .forEach(index -> call(image, "setAxis", axes.get(index), index));
    call(call(image, "getProperties"), "put", ORIGIN, signals);
    call(call(image, "getProperties"), "put", "channels", Channel.names(signals.channels()));
    return image;
  }

  /** The signals that an ImgPlus or a Dataset was made of, with the values that it has now. */
  public static Optional<Signals> signals(Object image) {
    if (!(image instanceof RandomAccessibleInterval<?> view)
        || Stream.of("ImgPlus", "Dataset")
            .flatMap(name -> type(name).stream())
            .noneMatch(type -> type.isInstance(image))
        || !(((Map<?, ?>) call(image, "getProperties")).get(ORIGIN) instanceof Signals origin)) {
      return Optional.empty();
    } else if (!Arrays.equals(
        view.dimensionsAsLongArray(), origin.image().dimensionsAsLongArray())) {
      throw UserError.of(
          "The image no longer has the size of the EEG that it was made of.",
          "Crop or select the EEG first, and convert it then.");
    }
    List<float[]> planes = origin.planes().stream().map(plane -> new float[plane.length]).toList();
    LoopBuilder.setImages(view, Planes.wrap(planes, view.dimensionsAsLongArray()))
        .forEachPixel((from, to) -> to.set(((RealType<?>) from).getRealFloat()));
    boolean same =
        IntStream.range(0, planes.size())
            .allMatch(at -> Arrays.equals(planes.get(at), origin.planes().get(at)));
    return Optional.of(same ? origin : edited(origin, planes));
  }

  private static Signals edited(Signals origin, List<float[]> planes) {
    Step step = new Step("edit", "The values were edited in ImageJ.");
    if (origin instanceof Attribution attribution) {
      return attribution.withValues((Trials) edited(attribution.values(), planes));
    } else if (origin instanceof Trials trials) {
      return trials instanceof Scaleograms maps
          ? new Scaleograms(
              planes,
              maps.time(),
              maps.frequenciesHz(),
              maps.unit(),
              maps.channels(),
              maps.table(),
              step.after(maps.history()))
          : trials.withTrials(planes, trials.table()).withStep(step);
    }
    return ((Recording) origin).withSamples(planes.get(0), origin.channels()).withStep(step);
  }

  private static Object axis(String name, String unit, double origin, double step) {
    return make("axis.DefaultLinearAxis", label(name), unit, step, origin);
  }

  private static Object label(String name) {
    try {
      return MethodUtils.invokeStaticMethod(type("axis.Axes").orElseThrow(), "get", name);
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException(failure);
    }
  }

  /** A new object of a class of ImageJ2. */
  public static Object make(String name, Object... arguments) {
    try {
      return ConstructorUtils.invokeConstructor(type(name).orElseThrow(), arguments);
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException(failure);
    }
  }

  private static Object call(Object target, String method, Object... arguments) {
    try {
      return MethodUtils.invokeMethod(target, method, arguments);
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException(failure);
    }
  }
}
