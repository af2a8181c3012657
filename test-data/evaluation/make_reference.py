#!/usr/bin/python3
"""Writes reference.json: metrics by scikit-learn, tests by SciPy, and the classical decoders built from both."""
import json
from pathlib import Path

import numpy as np
from scipy import linalg, ndimage, special, stats
from sklearn import metrics
from sklearn.covariance import OAS
from sklearn.decomposition import PCA
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.linear_model import LogisticRegression

random = np.random.default_rng(11)


def metric_case(classes):
    labels = random.choice(classes, 60, p=[0.7, 0.3] if classes == 2 else [0.5, 0.3, 0.2])
    votes = np.array([random.multinomial(8, (np.eye(classes)[label] + 1.5) / (1 + 1.5 * classes)) for label in labels])
    p = votes / 8  # eighths, so that many scores tie
    decided = p.argmax(1)
    average = "binary" if classes == 2 else "macro"
    precision, recall, f1, _ = metrics.precision_recall_fscore_support(labels, decided, average=average)
    false_alarms, hits, _ = metrics.roc_curve(labels == 1, p[:, 1], drop_intermediate=False)
    pairs = []
    for a in range(classes):
        for b in range(a + 1, classes):
            both = np.isin(labels, (a, b))
            pairs.append(np.mean([metrics.roc_auc_score(labels[both] == c, p[both, c]) for c in (a, b)]))
    return dict(labels=labels, probabilities=p, confusion=metrics.confusion_matrix(labels, decided), pairs=pairs,
                false_alarms=false_alarms, hits=hits, metrics=dict(
        auc=metrics.roc_auc_score(labels, p[:, 1] if classes == 2 else p, multi_class="ovo"),
        average_precision=(metrics.average_precision_score(labels, p[:, 1]) if classes == 2
                           else metrics.average_precision_score(np.eye(classes)[labels], p)),
        accuracy=metrics.accuracy_score(labels, decided),
        balanced_accuracy=metrics.balanced_accuracy_score(labels, decided),
        precision=precision, recall=recall, f1=f1,
        log_loss=metrics.log_loss(labels, p, eps=1e-15, sample_weight=1 / np.bincount(labels)[labels]),
        hits=metrics.accuracy_score(labels[labels > 0], decided[labels > 0]),
        false_alarms=1 - metrics.accuracy_score(labels[labels == 0], decided[labels == 0])))


def wilcoxon_case(count, ties):
    first = random.integers(0, 8 if ties else 10 ** 6, count) + 1.0
    second = random.integers(0, 8 if ties else 10 ** 6, count) + 0.0
    statistic, p = stats.wilcoxon(first, second, method="approx" if ties else "exact")
    if ties and count <= 50:  # SciPy's exact method knows no ties, so let it go through all signs instead
        differences = (first - second)[first != second]
        p = stats.permutation_test((differences,), lambda d: stats.rankdata(abs(d))[d > 0].sum(),
                                   permutation_type="samples", n_resamples=np.inf).pvalue
    return dict(first=first, second=second, statistic=statistic, p=p)


def fisher(features, labels):
    return LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto").fit(features, labels)


def fisher_without_priors(features, labels):
    model = fisher(features, labels)
    logs = np.log(model.priors_)
    model.intercept_ -= logs[1] - logs[0] if len(logs) == 2 else logs
    return model


def lda(x, labels, n):
    edges = np.cumsum([0] + [len(part) for part in np.array_split(range(x.shape[2]), 16)])
    bins = (np.add.reduceat(x, edges[:-1], axis=2) / np.diff(edges)).reshape(len(x), -1)
    return fisher(bins[:n], labels[:n]).predict_proba(bins[n:])


def swfp(x, labels, n):
    coefficients = np.stack([fisher(x[:n, :, t], labels[:n]).coef_ for t in range(x.shape[2])], -1)
    maps = coefficients if len(coefficients) == 1 else coefficients[1:] - coefficients[0]
    courses = [x[:, channel] * weights[channel] for weights in maps for channel in range(x.shape[1])]
    scores = np.hstack([PCA(6, svd_solver="full").fit(course[:n]).transform(course) for course in courses])
    return fisher_without_priors(scores[:n], labels[:n]).predict_proba(scores[n:])


def riemann(x, labels, n, class_weight=None):
    total = np.cov(np.hstack(x[:n]))
    responses = [x[:n][labels[:n] == label].mean(0) for label in np.unique(labels)]
    banks = [linalg.eigh(np.cov(response), total)[1].T[-4:] for response in responses]
    banks = [bank / linalg.norm(bank, axis=1, keepdims=True) for bank in banks]
    prototypes = [bank @ response for bank, response in zip(banks, responses)]
    matrices = [OAS().fit(np.vstack(prototypes + [bank @ trial for bank in banks]).T).covariance_ for trial in x]
    centre = np.mean(matrices[:n], 0)
    for _ in range(8):
        half = linalg.sqrtm(centre).real
        logs = np.array([linalg.logm(linalg.solve(half, linalg.solve(half, m).T)).real for m in matrices])
        centre = half @ linalg.expm(logs[:n].mean(0)) @ half
    flat = logs.reshape(len(x), -1)  # as long as the weighted upper triangle, so the penalty is the same
    model = LogisticRegression(tol=1e-10, max_iter=10000, class_weight=class_weight)
    return model.fit(flat[:n], labels[:n]).predict_proba(flat[n:])


def toeplitz(x, labels, n, order=12):
    centre = np.median(x[:n], (0, 2))[:, None]
    z = np.clip((x - centre) / (1.4826 * np.median(np.abs(x[:n] - centre), (0, 2))[:, None]), -4, 4)
    z = (z / np.maximum((z ** 2).mean(2, keepdims=True), 1) ** 0.25).swapaxes(1, 2)  # At 20 Hz, each sample is a bin.
    (_, bins, channels), counts = z.shape, np.bincount(labels[:n])
    means = np.array([z[:n][labels[:n] == label].mean(0) for label in range(len(counts))])
    rest = z[:n] - means[labels[:n]]
    lags = [np.einsum("nti,ntj->ij", rest[:, lag:], rest[:, :bins - lag]) / n / bins * 0.95 for lag in range(order + 1)]
    lags[0] += np.diag(np.diag(lags[0])) * 0.05 / 0.95

    def matrix(size):
        return np.block([[lags[i - j] if i >= j else lags[j - i].T for j in range(size)] for i in range(size)])

    ahead = linalg.solve(matrix(order), np.hstack(lags[order:0:-1]).T).T  # Yule and Walker continue it beyond the order.
    while len(lags) < bins:
        lags.append(ahead @ np.vstack(lags[-order:]))
    whitening = linalg.inv(linalg.cholesky(matrix(bins), lower=True))
    white, logits, aspect = (z[n:] - means.mean(0)).reshape(len(x) - n, -1) @ whitening.T, [], channels / bins
    for label, mean in enumerate(means - means.mean(0)):
        smooth = ndimage.convolve1d(mean, [0.1, 0.8, 0.1], axis=0, mode="nearest")
        left, sizes, right = linalg.svd((whitening @ smooth.ravel()).reshape(bins, channels), full_matrices=False)
        unit = np.sqrt(bins * ((np.eye(len(counts))[label] - 1 / len(counts)) ** 2 / counts).sum())
        y = sizes / unit
        signal = np.where(y > 1 + aspect ** 0.5, np.sqrt(np.abs((y ** 2 - aspect - 1) ** 2 - 4 * aspect)) / y, 0)
        weights = (left * unit * (0.3 * y + 0.7 * signal) @ right).ravel()
        logits.append(white @ weights - weights @ weights / 2)
    return special.softmax(np.transpose(logits), axis=1)


def decoder_case(classes, channels, samples, n):
    labels = np.resize([0, 1, 0, classes - 1, 0], n + 6)
    x = random.normal(size=(channels, channels)) @ random.normal(size=(len(labels), channels, samples)).cumsum(2)
    x = np.rint(4 * (x + 0.5 * random.normal(size=(classes, channels, samples))[labels]) + 30)
    return dict(channels=channels, training=n, labels=labels, trials=x.reshape(len(x), -1).astype(int), probabilities={
        "lda": lda(x, labels, n), "swfp": swfp(x, labels, n), "riemann": riemann(x, labels, n),
        "riemann balanced": riemann(x, labels, n, "balanced"), "toeplitz": toeplitz(x, labels, n)})


groups = [random.normal(mean, size=count).round(1) for mean, count in ((0, 7), (0.5, 9), (3, 6))]
p_values = np.array([0.04, 0.001, 0.04, 0.5, 0.03, 0.9, 0.012])
reference = dict(
    metrics=[metric_case(2), metric_case(3)],
    wilcoxon=[wilcoxon_case(9, False), wilcoxon_case(24, False), wilcoxon_case(12, True), wilcoxon_case(90, True)],
    groups=groups, anova=list(stats.f_oneway(*groups)),
    interval=stats.t.interval(0.95, len(groups[0]) - 1, groups[0].mean(), stats.sem(groups[0])),
    p_values=p_values,
    adjusted=[min(1, min(q * len(p_values) / (p_values <= q).sum() for q in p_values if q >= p)) for p in p_values],
    decoders=[decoder_case(2, 2, 19, 50), decoder_case(2, 5, 21, 30), decoder_case(3, 5, 18, 40)])
Path(__file__).with_name("reference.json").write_text(
    json.dumps(reference, default=lambda value: value.tolist(), separators=(",", ":")) + "\n")
