package org.erplens.command;

import ij.ImagePlus;
import java.lang.reflect.Type;
import java.util.function.Function;
import net.imglib2.img.Img;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.io.imageplus.EegStack;
import org.erplens.io.imageplus.ImgPlusImages;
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

  /** Signals as one of ImageJ2's types, or as none in plain ImageJ. */
  abstract static class ToImageJ2 extends AbstractConverter<Signals, Object> {
    private final String name;

    ToImageJ2(String name) {
      this.name = name;
    }

    @Override
    public boolean canConvert(@Nullable Class<?> source, @Nullable Class<?> wanted) {
      return source != null
          && Signals.class.isAssignableFrom(source)
          && getOutputType().equals(wanted);
    }

    @Override
    public <T> T convert(Object source, Class<T> wanted) {
      Object image = ImgPlusImages.of((Signals) source);
      return wanted.cast(
          wanted.isInstance(image)
              ? image
              : ImgPlusImages.make("DefaultDataset", getContext(), image));
    }

    @Override
    public Class<Signals> getInputType() {
      return Signals.class;
    }

    @Override
    @SuppressWarnings("unchecked") // The class cannot be named here.
    public Class<Object> getOutputType() {
      return (Class<Object>) ImgPlusImages.type(name).orElse(Void.class);
    }
  }

  /** Signals as an ImgPlus with named and calibrated axes. */
  @Plugin(type = Converter.class)
  public static final class ToImgPlus extends ToImageJ2 {
    public ToImgPlus() {
      super("ImgPlus");
    }
  }

  /** The same as a Dataset. */
  @Plugin(type = Converter.class)
  public static final class ToDataset extends ToImageJ2 {
    public ToDataset() {
      super("Dataset");
    }
  }

  /** A conversion that is offered only for an image that holds the wanted kind of signals. */
  abstract static class ToSignals<I> extends Conversion<I, Signals> {
    ToSignals(Class<I> from, Function<I, Signals> function) {
      super(from, Signals.class, function);
    }

    abstract boolean holds(Object source, Class<?> wanted);

    @Override
    public boolean canConvert(@Nullable Object source, @Nullable Type wanted) {
      return wanted != null && canConvert(source, Types.raw(wanted));
    }

    @Override
    public boolean canConvert(@Nullable Object source, @Nullable Class<?> wanted) {
      return source != null
          && wanted != null
          && Signals.class.isAssignableFrom(wanted)
          && holds(source, wanted);
    }
  }

  /** An ImgPlus or a Dataset that was made of signals, as those again. */
  @Plugin(type = Converter.class, priority = Priority.LOW)
  @SuppressWarnings("rawtypes") // A class object has no type arguments.
  public static final class FromImageJ2 extends ToSignals<Img> {
    public FromImageJ2() {
      super(Img.class, image -> ImgPlusImages.signals(image).orElseThrow());
    }

    @Override
    boolean holds(Object source, Class<?> wanted) {
      return ImgPlusImages.signals(source).filter(wanted::isInstance).isPresent();
    }
  }

  /** An ImageJ image of ours as the kind of signals that it holds. */
  @Plugin(type = Converter.class, priority = Priority.LOW)
  public static final class FromImagePlus extends ToSignals<ImagePlus> {
    public FromImagePlus() {
      super(ImagePlus.class, image -> EegStack.of(image).signals(Progress.NONE));
    }

    @Override
    boolean holds(Object source, Class<?> wanted) {
      return source instanceof ImagePlus image
          && EegStack.isOurs(image)
          && wanted.isInstance(convert(source, Signals.class));
    }
  }
}
