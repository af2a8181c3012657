#!/usr/bin/python3
"""How often the test against chance calls meaningless labels significant, on epochs that overlap.

Usage: benchmarks/chance_level.py [SUBJECTS [OPTION...]], where the options go to `erplens evaluate`.
Each subject is one null study: 300 trials of 0.8 s, 0.125 s apart, cut from four channels of slow noise.
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from scipy import signal

RATE, SAMPLES, STEP, TRIALS = 40, 32, 5, 300
subjects = int(sys.argv[1]) if len(sys.argv) > 1 else 1000
options = sys.argv[2:] or ["--model", "lda"]
random = np.random.default_rng(1)

noise = signal.lfilter([1], [1, -0.9], random.normal(size=(subjects, 4, TRIALS * STEP + SAMPLES)))
windows = np.lib.stride_tricks.sliding_window_view(noise, SAMPLES, axis=2)[:, :, :TRIALS * STEP:STEP]
targets = random.integers(6, size=(subjects, TRIALS // 6, 1)) == np.arange(6)  # one flash in six, as in a speller

with tempfile.TemporaryDirectory() as folder:
    data, results = Path(folder, "null.npz"), Path(folder, "results")
    np.savez(data, data=windows.swapaxes(1, 2).reshape(-1, 4, SAMPLES).astype(np.float32), sfreq=RATE, tmin=0.0,
             labels=targets.ravel().astype(int), subject=np.repeat(np.arange(subjects), TRIALS).astype(str),
             onsets=np.tile(np.arange(TRIALS) * STEP / RATE, subjects))
    subprocess.run([Path(__file__).resolve().parent.parent / "erplens", "evaluate", "--input", data, "--output", results,
                    "--skip-models", *options], check=True, stdout=subprocess.DEVNULL)
    scores = json.loads((results / "metrics.json").read_text())["decoders"][0]["subjects"]

p = np.array([subject["p_value"] for subject in scores])
auc = [subject["metrics"]["auc"] for subject in scores]
print(f"{len(p)} null studies: mean AUC {np.mean([a['value'] for a in auc]):.3f}; "
      f"p <= 0.05 in {np.mean(p <= 0.05):.1%}, p <= 0.01 in {np.mean(p <= 0.01):.1%}; "
      f"the 95% interval holds 0.5 in {np.mean([a['low'] <= 0.5 <= a['high'] for a in auc]):.1%}")
