#!/usr/bin/python3
"""What a decoder loses when the default band-pass runs only forwards, as it must in a live BCI.

Usage: benchmarks/causal_filter.py FOLDER, where the folder holds bci2-iib (see datasets.py).
Each of the two labelled sessions trains a model that is tested on the other. SciPy filters the recordings,
so that both ways have the same coefficients, and ERP Lens then takes them with --band none.
"""
import re
import sys
import tempfile
from pathlib import Path

import numpy as np
from scipy.signal import butter, sosfilt, sosfilt_zi, sosfiltfilt

sys.dont_write_bytecode = True
from measure import ERPLENS, run  # noqa: E402

SECTIONS = butter(4, (0.5, 20), "bandpass", fs=240, output="sos")
FILTERS = {"both ways": lambda eeg: sosfiltfilt(SECTIONS, eeg),
           "forwards": lambda eeg: sosfilt(SECTIONS, eeg, zi=sosfilt_zi(SECTIONS)[:, None] * eeg[:, :1])[0]}
SESSIONS = "010", "011"

with tempfile.TemporaryDirectory() as scratch:
    plain, model = Path(scratch, "plain.npz"), Path(scratch, "model.erpmodel")
    for file in Path(sys.argv[1], "bci2-iib").glob("AAS01[01]R0[12].mat"):
        run(ERPLENS, "convert", "--input", file, "--output", plain)
        arrays = dict(np.load(plain))
        for way, apply in FILTERS.items():
            folder = Path(scratch, way, file.stem[3:6])
            folder.mkdir(parents=True, exist_ok=True)
            np.savez(folder / file.stem, **{**arrays, "data": apply(arrays["data"]).astype(np.float32)})

    for decoder in "lensnet", "toeplitz":
        areas = {}
        for trained in FILTERS:
            for training, test in SESSIONS, SESSIONS[::-1]:
                run(ERPLENS, "train", "--input", Path(scratch, trained, training), "--classes", "standard=0;target=1",
                    "--band", "none", "--model", decoder, "--threads", 1, "--output", model)
                for tested in {trained, "forwards"}:
                    said = run(ERPLENS, "predict", "--input", Path(scratch, tested, test), "--model-file", model,
                               "--threads", 1, "--output", Path(scratch, "p.csv")).output
                    areas.setdefault((trained, tested), []).append(float(re.search(r"AUC (\S+) on 1080", said)[1]))
        for (trained, tested), both in sorted(areas.items()):
            print(f"{decoder}, trained {trained}, tested {tested}: AUC {np.mean(both):.3f} {both}", flush=True)
