#!/usr/bin/python3
"""How well `measure` follows the demo's planted P3, and the reaction times in EEGLAB's tutorial data.

Usage: benchmarks/single_trials.py [SEED [DATA]]
DATA is the folder that holds eeglab-targets-rt (see datasets.py); without it only the simulation runs.
Beside it stand the peak at the same channel, and a matched filter that is told the planted wave, its mean latency and
its jitter. Correlations are taken within each subject and then averaged.
"""
import json
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from measure import ERPLENS, run
from scipy import ndimage

AS_MEASURE = ["--band", "0.1:20", "--window=-0.2:0.8"]


def load(folder, name, source, classes):
    run(ERPLENS, "measure", "--input", source, "--classes", classes, "--output", folder / name)
    run(ERPLENS, "epoch", "--input", source, "--classes", classes, *AS_MEASURE, "--output", folder / f"{name}.npz")
    file = np.load(folder / f"{name}.npz")
    times = file["tmin"] + np.arange(file["data"].shape[2]) / file["sfreq"]
    return pd.read_csv(folder / name / "trials.csv"), file["data"].astype(float), times, list(file["ch_names"])


def peaks(courses, times, centre):
    inside = np.abs(times - centre) <= 0.15
    return times[inside][ndimage.gaussian_filter1d(courses, 0.02 / (times[1] - times[0]))[:, inside].argmax(1)]


def binned(waves):
    return waves.reshape(*waves.shape[:-1], -1, 4).mean(-1).swapaxes(-1, -2)


def told(trials, background, times, pattern, wave):
    rest = binned(background - background.mean(0))
    count, bins, _ = rest.shape
    lags = [np.tensordot(rest[:, lag:], rest[:, :bins - lag], ([0, 1], [0, 1])) / count / bins for lag in range(bins)]
    covariance = np.block([[lags[i - j] if i >= j else lags[j - i].T for j in range(bins)] for i in range(bins)])
    tried = wave["latency_seconds"] + np.linspace(-0.1, 0.1, 51)
    bells = wave["amplitude_microvolts"] * np.exp(-0.5 * ((times - tried[:, None]) / wave["width_seconds"]) ** 2)
    templates = binned(pattern[:, None] * bells[:, None]).reshape(len(tried), -1)
    filters = np.linalg.solve(covariance, templates.T)
    logs = binned(trials - background.mean(0)).reshape(len(trials), -1) @ filters - (templates * filters.T).sum(1) / 2
    chances = np.exp(logs - logs.max(1, keepdims=True) - 0.5 * ((tried - wave["latency_seconds"]) / 0.025) ** 2)
    return chances @ tried / chances.sum(1)


def demo(folder, seed):
    run(ERPLENS, "simulate", "--format", "npz", "--seed", seed, "--output", folder / "study")
    table, data, times, channels = load(folder, "demo", folder / "study", "standard;target;distractor")
    truth = json.loads((folder / "study" / "ground-truth.json").read_text())
    for component, key, site in zip(truth["components"], ("p3b", "p3a"), ("Pz", "Fz")):
        own = table[table.label == component["evoked_by"]].copy()
        own["peak"] = peaks(data[own.index, channels.index(site)], times, component["wave"]["latency_seconds"])
        pattern = np.array([component["pattern"][name] for name in channels])
        for (subject, rows), person in zip(own.groupby("subject"), truth["subjects"]):
            standards = data[(table.subject == subject) & (table.label == "standard")]
            own.loc[rows.index, "told"] = told(data[rows.index], standards, times, pattern, person["planted"][key])
        for column, planted in [(name, "true_latency") for name in ("latency_ms", "peak", "told")] + [("amplitude", "true_amplitude")]:
            within = np.mean([rows[column].corr(rows[planted]) for _, rows in own.groupby("subject")])
            print(f"{component['evoked_by']}, {column}: r = {within:.2f} within subjects, {own[column].corr(own[planted]):.2f} pooled")


with tempfile.TemporaryDirectory() as name:
    demo(Path(name), sys.argv[1] if len(sys.argv) > 1 else 1)
    if len(sys.argv) < 3:
        sys.exit()
    table, data, times, channels = load(Path(name), "real", Path(sys.argv[2], "eeglab-targets-rt"), "target")
    table["peak"] = peaks(data[:, channels.index("Pz")], times, 0.42)
    for column in "latency_ms", "peak":
        print(f"reaction time, {column}: Spearman's rho = {table[column].corr(table.rt, method='spearman'):.2f}")
