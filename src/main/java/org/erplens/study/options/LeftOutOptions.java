package org.erplens.study.options;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.erplens.data.UserError;
import org.erplens.study.job.TrainingJob;
import org.erplens.study.prepare.TrialPlan;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;

/** Training, in place of a given model, on the other experiments of a study file. */
public final class LeftOutOptions extends OptionGroup {
  @Parameter(
      label = "Recipe to train by",
      description =
          "In place of a model file: leave out each experiment of a study file in turn, and train on the others by this recipe, such as solon2019 or a saved one.",
      required = false,
      style = Styles.IN_PLACE_OF_MODEL)
  private String recipe = "";

  @Parameter(
      label = "Decoder to train",
      description = "The network or classical decoder, if not the recipe's.",
      required = false)
  private String model = "";

  @Parameter(
      label = "Passes",
      description = "The most passes over the training trials, if not the recipe's.",
      required = false,
      min = "1")
  private @Nullable Integer passes;

  public LeftOutOptions() {
    super("Leaving experiments out");
  }

  public boolean asked() {
    return !recipe.isBlank();
  }

  /** Refuses options that would be passed over in silence. */
  public void check(boolean hasModel) {
    if (asked() && hasModel) {
      throw UserError.of(
          "Both a trained model and a --recipe to train by are given.", "Give one of them.");
    } else if (!asked() && (!model.isBlank() || passes != null)) {
      throw UserError.of(
          "--model and --passes change a recipe, and none is given.",
          "Add --recipe solon2019, or give a trained model as --model-file.");
    }
  }

  /** The training that {@code train} would do with these options, on the input of the others. */
  public TrainingJob plan(ModelOptions others) {
    TrainingOptions training = new TrainingOptions();
    OptionSet set = OptionSet.of(all().command(), training, all()::knows);
    Stream.of(
            "recipe",
            "model",
            "passes",
            "classes",
            "responses",
            "select",
            "align",
            "seed",
            "device")
        .map(all()::get)
        .filter(option -> option.given() && !option.text().isBlank())
        .forEach(option -> set.get(option.flag()).give(option.value()));
    set.resolve(Map::of);
    TrainingJob job = training.plan();
    if (job.start().isPresent()) {
      throw UserError.of(
          "The recipe goes on from a trained model, which may have seen the left-out experiments.",
          "Take model-file out of it.");
    }
    return new TrainingJob(
        new TrialPlan(others.input.plan(), job.trials().choice(), job.trials().preprocessing()),
        job.spec(),
        job.seed(),
        Optional.empty(),
        true,
        true,
        job.align());
  }
}
