package org.erplens.decoder.layer;

import org.erplens.decoder.onnx.Graph;
import org.erplens.util.Api;
import org.erplens.util.Internal;

/** Functions applied to each value. */
@Api
public enum Activation implements Layer {
  /** The larger of z and 0. */
  RELU,
  /** z above 0, and exp(z) - 1 below. */
  ELU,
  /** The hyperbolic tangent. */
  TANH,
  /** 1 / (1 + exp(-z)). */
  SIGMOID,
  /** LeCun's 1.7159 tanh(2z/3). */
  SCALED_TANH,
  /** z times z. */
  SQUARE,
  /** The logarithm of the value clipped to [1e-7, 1e4]. */
  CLIPPED_LOG,
  /** Turns the outputs of independent sigmoid units into logits. */
  LOG_SIGMOID;

  @Override
  @Internal
  public Operation build(Blueprint net) {
    net.markNonlinear();
    net.exports(out -> export(out.graph()));
    return (input, run) ->
        switch (this) {
          case RELU -> input.getNDArrayInternal().relu();
          case ELU -> run.session().elu(input);
          case TANH -> input.tanh();
          case SIGMOID -> input.getNDArrayInternal().sigmoid();
          case SCALED_TANH -> input.mul(run.constant(2.0 / 3)).tanh().mul(run.constant(1.7159));
          case SQUARE -> input.mul(input);
          case CLIPPED_LOG -> input.maximum(run.constant(1e-7)).minimum(run.constant(1e4)).log();
          case LOG_SIGMOID -> input.neg().getNDArrayInternal().softPlus().neg();
        };
  }

  private void export(Graph graph) {
    switch (this) {
      case RELU -> graph.then("Relu");
      case ELU -> graph.then("Elu");
      case TANH -> graph.then("Tanh");
      case SIGMOID -> graph.then("Sigmoid");
      case SCALED_TANH ->
          graph.then("Mul", graph.scalar(2.0 / 3)).then("Tanh").then("Mul", graph.scalar(1.7159));
      case SQUARE -> graph.then("Mul", graph.last());
      case CLIPPED_LOG -> graph.clip(1e-7, 1e4).then("Log");
      case LOG_SIGMOID -> graph.then("Neg").then("Softplus").then("Neg");
    }
  }
}
