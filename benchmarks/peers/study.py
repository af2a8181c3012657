"""The steps of `analyze` in MNE, scikit-learn and PyTorch: study.py FOLDER_OF_VHDR OUT_FOLDER

It filters and cuts, cross-validates lensnet, lda, riemann, toeplitz and their two sums, tests the AUCs against chance,
explains the held-out trials, tests the difference wave, decodes each time, and writes a report. It prints lensnet's AUC.
`analyze` does more: calibration, intervals, the controls, the checks of the map, single-trial latencies and more figures.
"""
import sys
from pathlib import Path

import matplotlib
import mne
import numpy as np
import torch
from scipy import stats
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.metrics import roc_auc_score

import classical
import cores
import networks

matplotlib.use("Agg")
mne.set_log_level("ERROR")


def cut(raw, low_hertz, start, baseline):
    events, names = mne.events_from_annotations(raw)
    codes = {name.split("/")[-1]: code for name, code in names.items() if name.endswith(("standard", "target"))}
    filtered = raw.copy().filter(low_hertz, 20, method="iir")
    return mne.Epochs(filtered, events, codes, start, 0.79, baseline, decim=2, preload=True)


def read(path):
    """The trials to decode, and those for ERPs."""
    raw = mne.io.read_raw_brainvision(path, preload=True).set_montage("standard_1005")
    return cut(raw, 0.5, 0, None), cut(raw, 0.1, -0.2, (None, 0))


def labels_of(epochs):
    return (epochs.events[:, 2] == epochs.event_id["target"]).astype(np.int64)


def blocks_of(epochs):
    return classical.purged_blocks(epochs.events[:, 0] / (2 * epochs.info["sfreq"]), np.ptp(epochs.times))


def fold(job):
    """Each decoder's AUC on the test block under 1,000 circular shifts, of which the first is none; and the attributions."""
    subject, (training, test) = job
    torch.manual_seed(subject * 100_000 + int(test[0]))
    data, labels = STUDY[subject][0].get_data(units="uV"), labels_of(STUDY[subject][0])
    network, scaled = networks.fit_lensnet(data, labels, training)
    odds = {"lensnet": networks.log_odds(network, scaled[test])}
    for decoder, trials in (classical.lda, data), (classical.riemann, data), (classical.toeplitz, scaled.numpy()):
        odds[decoder.__name__] = decoder(trials[training], labels[training], trials[test])
    odds["ensemble"] = odds["lensnet"] + odds["riemann"]
    odds["stack"] = min(1, len(training) / 600) * odds["lensnet"] + odds["riemann"] + odds["toeplitz"]
    shifts = np.r_[0, np.random.default_rng(test[0]).integers(len(test), size=999)]
    moved, targets = labels[test][(np.arange(len(test)) + shifts[:, None]) % len(test)], labels[test].sum()
    areas = {name: (moved @ stats.rankdata(values) - targets * (targets + 1) / 2) / targets / (len(test) - targets)
             for name, values in odds.items()}
    return areas, networks.integrated_gradients(network, scaled[test], labels[test], 8)


def timecourse(subject):
    epochs = STUDY[subject][1]
    data, labels, lda = epochs.get_data(units="uV"), labels_of(epochs), LinearDiscriminantAnalysis("lsqr", "auto")
    return np.mean([[roc_auc_score(labels[test], lda.fit(now[training], labels[training]).decision_function(now[test]))
                     for now in data.transpose(2, 0, 1)] for training, test in blocks_of(epochs)], axis=0)


if __name__ == "__main__":
    from matplotlib import pyplot

    STUDY, output = [read(path) for path in sorted(Path(sys.argv[1]).rglob("*.vhdr"))], Path(sys.argv[2])
    folds = cores.each(fold, [(subject, split) for subject, (epochs, _) in enumerate(STUDY) for split in blocks_of(epochs)])
    courses = cores.each(timecourse, range(len(STUDY)))
    maps, labels = np.concatenate([own for _, own in folds]), np.concatenate([labels_of(epochs) for epochs, _ in STUDY])
    areas = {name: np.mean([own[name] for own, _ in folds], axis=0) for name in folds[0][0]}
    by_class = [np.concatenate([erps[name].get_data() for _, erps in STUDY]).transpose(0, 2, 1) for name in ("target", "standard")]
    p_values = mne.stats.spatio_temporal_cluster_test(by_class, n_permutations=200, seed=0,
                                                      adjacency=mne.channels.find_ch_adjacency(STUDY[0][1].info, "eeg")[0])[2]
    report = mne.Report(title="ERP study")
    report.add_html("<br>".join(f"{name}: AUC {own[0]:.3f}, p = {np.mean(own >= own[0]):.3f}" for name, own in areas.items())
                    + f"<br>Difference wave: p = {p_values.min():.3f}", "Scores")
    difference = mne.grand_average([mne.combine_evoked([erps["target"].average(), erps["standard"].average()], [1, -1])
                                    for _, erps in STUDY])
    report.add_figure(difference.plot_joint(show=False), "Difference wave")
    report.add_figure(mne.EvokedArray(maps[labels == 1].mean(0), STUDY[0][0].info).plot_joint(show=False), "Attribution")
    figure, (left, right) = pyplot.subplots(1, 2)
    left.plot(STUDY[0][1].times, np.mean(courses, axis=0))
    right.imshow(maps[labels == 1].mean(1), aspect="auto")
    report.add_figure(figure, "Decoding in time, and single trials")
    output.mkdir(exist_ok=True)
    np.savez(output / "attributions.npz", data=maps, labels=labels)
    report.save(output / "report.html", open_browser=False, overwrite=True)
    print(areas["lensnet"][0])
    cores.leave()
