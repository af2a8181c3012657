package org.erplens.library;

import java.util.List;
import org.erplens.data.Table;
import org.erplens.util.Api;

/**
 * Decoders that were tested on the same splits.
 *
 * @param results in the order in which the decoders were named
 * @param ranks a row for each decoder, the best first
 * @param tests Wilcoxon's test of each pair; over folds, for want of subjects, its p is too small
 */
@Api
public record Ranking(List<TestResult> results, Table ranks, Table tests) {}
