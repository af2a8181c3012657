package org.erplens.imagej.dialog;

import ij.ImagePlus;
import java.util.List;
import javax.swing.JComponent;
import org.erplens.decoder.DecoderKind;
import org.erplens.imagej.view.OpenImages;
import org.erplens.io.imageplus.EegStack;
import org.erplens.study.options.Option;
import org.erplens.study.options.Styles;

/**
 * The control of one option. It is empty until the user chooses, and shows the default meanwhile.
 */
interface Field {
  /** The right kind of field for the option. It calls {@code changed} after each edit. */
  static Field of(Option option, Runnable changed) {
    if (OpenImages.isChosenBy(option)) {
      List<String> titles =
          OpenImages.all().stream()
              .filter(image -> !option.takesImage() || EegStack.isOurs(image))
              .map(ImagePlus::getTitle)
              .toList();
      return new ChoiceField(titles, "(none)", false, changed);
    } else if (option.type() == Boolean.class) {
      return new CheckField(option.label(), changed);
    }
    boolean decoders = option.has(Styles.PLUGINS + DecoderKind.class.getName());
    return option.choices().isEmpty()
        ? new TextField(option, changed)
        : new ChoiceField(
            decoders ? DecoderChoices.sorted(option.choices()) : option.choices(),
            !option.whenEmpty().isEmpty()
                ? option.whenEmpty()
                : option.section().equals("Training") ? "(the decoder's own)" : "(none)",
            decoders,
            changed);
  }

  /** What takes the user's input. */
  JComponent control();

  /** The control with whatever stands beside it. */
  default JComponent component() {
    return control();
  }

  /** The value that the user chose, or empty. */
  String text();

  void setText(String text);

  /** Shows the value that holds if the user chooses none. It may depend on other options. */
  void setFallback(String text);
}
