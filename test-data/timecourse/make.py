"""Writes reference.json: decoding in time on made-up trials, by MNE, scikit-learn and SciPy."""
import itertools
import json
import pathlib

import mne
import numpy as np
from mne.decoding import GeneralizingEstimator, LinearModel, SlidingEstimator
from scipy import ndimage
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis

mne.set_log_level("error")
SUBJECTS, TRIALS, CHANNELS, SAMPLES = 6, 60, ["Fz", "FCz", "Cz", "CPz", "Pz"], 9
random = np.random.default_rng(16)
subject = np.repeat(np.arange(SUBJECTS), TRIALS)
onset = np.tile(np.arange(TRIALS) * 0.5, SUBJECTS)  # Trials last 0.9 s, so each overlaps its neighbours.
label = np.concatenate([random.permutation([0, 0, 0, 1, 1, 2]) for _ in range(len(subject) // 6)])
condition = np.array(["x", "y"])[np.arange(len(subject)) // 6 % 2]
data = np.einsum("ij,njt->nit", np.eye(5) + 0.4 * random.normal(size=(5, 5)), random.normal(size=(len(subject), 5, SAMPLES)))
data[label == 1] += np.outer([0, 0, 1, 1, 2], [0, 0, 0, 0.7, 1, 0.7, 0.3, 0, 0])
data[label == 2] += np.outer([2, 1, 0, 0, 0], [0, 0, 1, 1, 0, 0, 0, 0, 0])
data = np.round(100 * data) / 8


def lda():
    return LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto")


def blocks(person, classes=2):
    own = np.flatnonzero((subject == person) & (label < classes))
    for test in np.array_split(own, 5):
        yield own[np.abs(onset[own, None] - onset[test]).min(1) > 0.9], test


def score(kind, folds, channels=slice(None), scoring="roc_auc"):
    x = data[:, channels]
    return np.mean([kind(lda(), scoring=scoring).fit(x[a], label[a]).score(x[b], label[b]) for a, b in folds], 0).ravel()


def across(person):
    folds = [(a[condition[a] == "x"], b[condition[b] == "y"]) for a, b in blocks(person)]
    return [(a, b) for a, b in folds if len(set(label[b])) == 2]


def pattern(training):
    """MNE's pattern, scaled so that the decoder makes of it what it makes of the difference of the means."""
    columns = []
    for x in data[training].transpose(2, 0, 1):
        model = LinearModel(lda()).fit(x, label[training])
        difference = x[label[training] == 1].mean(0) - x[label[training] == 0].mean(0)
        columns.append(model.patterns_ * (model.filters_ @ difference) / (model.filters_ @ model.patterns_))
    return np.transpose(columns)


def each(find):
    return np.array([find(person) for person in range(SUBJECTS)])


maps = {
    "curve": each(lambda s: score(SlidingEstimator, blocks(s))),
    "matrix": each(lambda s: score(GeneralizingEstimator, blocks(s))),
    "three": each(lambda s: score(GeneralizingEstimator, blocks(s, 3), scoring="roc_auc_ovo")),
    "across": each(lambda s: score(SlidingEstimator, across(s))),
    "loso": each(lambda s: score(SlidingEstimator, [((subject != s) & (label < 2), (subject == s) & (label < 2))])),
    "searchlight": each(lambda s: np.concatenate([score(SlidingEstimator, blocks(s), slice(max(0, c - 1), c + 2)) for c in range(5)])),
}
shuffled = random.normal(0.5, 0.12, maps["curve"].shape).round(4)
maps["shuffled"] = shuffled
error = np.sqrt(np.minimum(((maps["curve"] - 0.5) ** 2).mean(1), ((shuffled - 0.5) ** 2).mean(1)).sum())


def masses(own):
    z = (own - 0.5).sum(0) / error
    numbers, count = ndimage.label(z > 2)
    return sorted(ndimage.sum(z ** 2, numbers, range(1, count + 1)), reverse=True)


heaviest = np.array([max(masses(np.where(np.c_[list(swap)], shuffled, maps["curve"])), default=0)
                     for swap in itertools.product([False, True], repeat=SUBJECTS)])
reference = {
    "channels": CHANNELS,
    "trials": data.reshape(len(data), -1).tolist(),
    "labels": label.tolist(),
    "subjects": [f"s{s}" for s in subject],
    "onsets": [str(value) for value in onset],
    "conditions": condition.tolist(),
    "maps": {name: np.round(values, 6).tolist() for name, values in maps.items()},
    "pattern": np.round(np.mean([pattern(a) for s in range(SUBJECTS) for a, _ in blocks(s)], 0), 6).tolist(),
    "cluster_masses": masses(maps["curve"]),
    "cluster_p": [np.mean(heaviest >= mass) for mass in masses(maps["curve"])],
}
(pathlib.Path(__file__).parent / "reference.json").write_text(json.dumps(reference, separators=(",", ":")) + "\n")
