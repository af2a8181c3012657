package org.erplens.library;

import java.nio.file.Path;
import org.erplens.data.Attribution;
import org.erplens.data.Trials;
import org.erplens.explain.findings.Findings;
import org.erplens.study.job.AnalysisJob;
import org.erplens.util.Api;

/** What {@link ErpLens#analyze} found. All of it is in the result folder too. */
@Api
public final class Analysis {
  private final AnalysisJob.Result result;

  Analysis(AnalysisJob.Result result) {
    this.result = result;
  }

  /** The verdict and the main findings, in a few sentences. */
  public String summary() {
    return result.shown().summary();
  }

  /** The verdict, the concerns and the effects, as {@code findings.json} has them. */
  public Findings findings() {
    return result.analysis().findings();
  }

  /** The chosen decoder's scores and predictions. */
  public TestResult test() {
    return new TestResult(result.analysis().main().evaluation(), result.analysis().cells());
  }

  /** The trials that were tested and explained, as the decoder saw them. */
  public Trials trials() {
    return result.analysis().main().found().explanation().trials();
  }

  /** The attributions of those trials, each from a decoder that was not trained on it. */
  public Attribution attribution() {
    return result.analysis().main().found().explanation().attribution();
  }

  /** The self-contained page with all figures. */
  public Path report() {
    return result.shown().report().orElseThrow();
  }

  /** The results by the factors and covariates of the settings. */
  public Statistics statistics() {
    return new Statistics(result.analysis().cells());
  }
}
