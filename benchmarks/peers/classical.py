"""The classical decoders in scikit-learn and SciPy. Each takes training trials, their labels and test trials, and
returns the log-odds of the test trials.

classical.py EPOCHS.npz MODEL   prints the mean AUC over subjects, of five contiguous blocks each
"""
import sys

import numpy as np
from scipy import linalg
from sklearn.covariance import oas
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import roc_auc_score


def purged_blocks(onsets, seconds):
    """Five pairs of training and test trials, in which no training window touches a test window."""
    return [(np.flatnonzero(np.abs(onsets[:, None] - onsets[test]).min(1) > seconds), test)
            for test in np.array_split(np.arange(len(onsets)), 5)]


def binned(trials, count):
    """Bin after bin, each with all channels."""
    return np.hstack([part.mean(2) for part in np.array_split(trials, count, axis=2)])


def lda(training, labels, test):
    fitted = LinearDiscriminantAnalysis("lsqr", "auto").fit(binned(training, 16), labels)
    return fitted.decision_function(binned(test, 16))


def toeplitz(training, labels, test):
    """As Sosulski and Tangermann (2022) have it, without the denoising of the class means that ERP Lens adds."""
    bins, channels = training.shape[2] // 4, training.shape[1]
    features = binned(training, bins)
    means = np.array([features[labels == label].mean(0) for label in (0, 1)])
    noise = (features - means[labels]).reshape(-1, bins, channels)
    lags = [np.tensordot(noise[:, lag:], noise[:, :bins - lag], ((0, 1), (0, 1))) / len(noise) / bins for lag in range(bins)]
    covariance = np.block([[lags[i - j] if i >= j else lags[j - i].T for j in range(bins)] for i in range(bins)])
    weights = linalg.solve(0.95 * covariance + 0.05 * np.diag(covariance.diagonal()), means[1] - means[0], assume_a="pos")
    return (binned(test, bins) - means.mean(0)) @ weights


def of_eigenvalues(function, matrices):
    values, axes = np.linalg.eigh(matrices)
    return np.einsum("...ik,...k,...jk->...ij", axes, function(values), axes, optimize=True)


def riemann(training, labels, test):
    background = np.cov(np.hstack(training))
    erps = [training[labels == label].mean(0) for label in (0, 1)]
    xdawn = [linalg.eigh(np.cov(erp), background)[1][:, :-5:-1].T for erp in erps]
    xdawn = [rows / np.linalg.norm(rows, axis=1, keepdims=True) for rows in xdawn]
    prototypes, filters = np.vstack([rows @ erp for rows, erp in zip(xdawn, erps)]), np.vstack(xdawn)
    covariances = np.array([oas(np.r_[prototypes, filters @ trial].T)[0] for trial in (*training, *test)])
    centre = covariances[:len(training)].mean(0)
    for _ in range(30):  # towards the Riemannian mean of the training trials
        whitener = of_eigenvalues(lambda values: values ** -0.5, centre)
        tangents = of_eigenvalues(np.log, whitener @ covariances @ whitener)
        move, root = tangents[:len(training)].mean(0), linalg.inv(whitener)
        if linalg.norm(move) < 1e-4:
            break
        centre = root @ of_eigenvalues(np.exp, move) @ root
    rows, columns = np.triu_indices(len(centre))
    vectors = tangents[:, rows, columns] * np.sqrt(1 + (rows != columns))
    return LogisticRegression(max_iter=1000).fit(vectors[:len(training)], labels).decision_function(vectors[len(training):])


if __name__ == "__main__":
    file, decoder, areas = dict(np.load(sys.argv[1])), {"lda": lda, "riemann": riemann}[sys.argv[2]], []
    runs = np.unique(np.char.add(file["session"], file["run"]), return_inverse=True)[1]
    for subject in np.unique(file["subject"]):
        own = file["subject"] == subject
        x, y = file["data"][own].astype(float), np.unique(file["labels"], return_inverse=True)[1][own]
        blocks = purged_blocks((file["onsets"] + 1e6 * runs)[own], x.shape[2] / file["sfreq"])
        areas.append(np.mean([roc_auc_score(y[test], decoder(x[seen], y[seen], x[test])) for seen, test in blocks if y[test].ptp()]))
    print(np.mean(areas))
