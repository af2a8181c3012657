package org.erplens.command;

import ij.ImagePlus;
import java.lang.reflect.Type;
import java.util.function.Function;
import net.imglib2.img.Img;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.io.imageplus.EegStack;
import org.erplens.io.imageplus.StackWriter;
import org.jspecify.annotations.Nullable;
import org.scijava.Priority;
import org.scijava.convert.AbstractConverter;
import org.scijava.convert.Converter;
import org.scijava.plugin.Plugin;
import org.scijava.util.Types;

/** Lets SciJava's ConvertService go between our signals, ImageJ's images and ImgLib2's. */
public final class SignalConverters {
  private SignalConverters() {}

  /** A conversion by one function. */
  abstract static class Conversion<I, O> extends AbstractConverter<I, O> {
    private final Class<I> from;
    private final Class<O> to;
    private final Function<I, O> function;

    Conversion(Class<I> from, Class<O> to, Function<I, O> function) {
      this.from = from;
      this.to = to;
      this.function = function;
    }

    @Override
    @SuppressWarnings("unchecked") // SciJava asks only for a type that this converter can make.
    public <T> T convert(Object source, Class<T> wanted) {
      return (T) function.apply(from.cast(source));
    }

    @Override
    public Class<I> getInputType() {
      return from;
    }

    @Override
    public Class<O> getOutputType() {
      return to;
    }
  }

  /** Signals as a calibrated ImageJ stack. */
  @Plugin(type = Converter.class, priority = Priority.LOW)
  public static final class ToImagePlus extends Conversion<Signals, ImagePlus> {
    public ToImagePlus() {
      super(Signals.class, ImagePlus.class, signals -> StackWriter.of("EEG", signals));
    }
  }

  /** Signals as an ImgLib2 image over the same memory. */
  @Plugin(type = Converter.class, priority = Priority.LOW)
  @SuppressWarnings("rawtypes") // A class object has no type arguments.
  public static final class ToImg extends Conversion<Signals, Img> {
    public ToImg() {
      super(Signals.class, Img.class, Signals::image);
    }
  }

  /** An ImageJ image of ours as the kind of signals that it holds. */
  @Plugin(type = Converter.class, priority = Priority.LOW)
  public static final class FromImagePlus extends Conversion<ImagePlus, Signals> {
    public FromImagePlus() {
      super(ImagePlus.class, Signals.class, image -> EegStack.of(image).signals(Progress.NONE));
    }

    @Override
    public boolean canConvert(@Nullable Object source, @Nullable Type wanted) {
      return wanted != null && canConvert(source, Types.raw(wanted));
    }

    @Override
    public boolean canConvert(@Nullable Object source, @Nullable Class<?> wanted) {
      return wanted != null
          && Signals.class.isAssignableFrom(wanted)
          && source instanceof ImagePlus image
          && EegStack.isOurs(image)
          && wanted.isInstance(convert(source, Signals.class));
    }
  }
}
