package org.erplens.study.model;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.erplens.data.UserError;
import org.erplens.decoder.ModelFile;
import org.erplens.decoder.TrainedModel;
import org.jspecify.annotations.Nullable;

/** A trained model that is in a file or in memory. */
public record ModelSource(String place, String device, Supplier<TrainedModel> reader) {
  /** The model that was given in either way, if any. A file is not read yet. */
  public static Optional<ModelSource> of(
      Optional<Path> file, @Nullable TrainedModel model, String device) {
    if (model == null) {
      return file.map(
          path -> new ModelSource(path.toString(), device, () -> ModelFile.read(path, device)));
    } else if (file.isPresent()) {
      throw UserError.of("Both a model file and a trained model are given.", "Give one of them.");
    }
    return Optional.of(new ModelSource("The trained model", device, () -> model.on(device)));
  }
}
