#!/usr/bin/python3
"""How well attributions find what was planted: peaks and single-trial latencies.

Usage: benchmarks/explanations.py [NOISE [OPTION...]], where the options go to `erplens analyze`.
It simulates six subjects in three classes. NOISE scales the background; 1 is the demo's.
"""
import subprocess
import sys
import tempfile
from pathlib import Path

import pandas as pd

ERPLENS = Path(__file__).resolve().parent.parent / "erplens"
noise = sys.argv[1] if len(sys.argv) > 1 else "1"


def run(*words):
    subprocess.run([ERPLENS, *words], check=True, stdout=subprocess.DEVNULL)


with tempfile.TemporaryDirectory() as folder:
    study, results = Path(folder, "study"), Path(folder, "results")
    run("simulate", "--noise", noise, "--output", study)
    run("analyze", "--input", study, "--classes", "standard=standard;target=target;distractor=distractor",
        "--other-models", "none", "--output", results, *sys.argv[2:])
    trials = pd.read_csv(results / "trials.csv")
    peaks = pd.read_csv(results / "tables" / "attribution-peaks.csv")

for label in ("target", "distractor"):
    own = trials[trials.label == label]
    peak = peaks[peaks["class"] == label].iloc[0]
    planted = 1000 * own.true_latency
    print(f"{label}: planted at {planted.mean():.0f} ms, found at {peak['peak (ms)']} ms on {peak['strongest channels']}")
    for column in ("attribution_latency_ms", "eeg_latency_ms"):
        print(f"  {column}: r = {own[column].corr(planted):.2f}, "
              f"mean error {(own[column] - planted).abs().mean():.0f} ms, {len(own)} trials")
if "completeness_error" in trials:
    print(f"mean completeness error {trials.completeness_error.mean():.3%}")
