#!/usr/bin/python3
"""Time and peak resident memory of `analyze`, with all its defaults, as a study grows.

Usage: benchmarks/scale.py [SUBJECTS...] (default: 40 400)
Each subject is a simulated recording of 30 channels and 10 minutes at 1,024 Hz, which takes 74 MB of disk. Only the
first 40 differ; the others are links to those. The heap is capped at 4 GB, or at 15 MB a subject if that is more.
"""
import json
import os
import sys
import tempfile
from pathlib import Path

import numpy as np

sys.dont_write_bytecode = True
from measure import ERPLENS, run  # noqa: E402

DIFFERENT = 40
CHANNELS = "Fp1,Fp2,F7,F3,Fz,F4,F8,FC3,FCz,FC4,C5,C3,Cz,C4,C6,CPz,P9,P7,P3,Pz,P4,P8,P10,PO7,PO3,PO4,PO8,O1,Oz,O2"

sizes = [int(word) for word in sys.argv[1:]] or [40, 400]
with tempfile.TemporaryDirectory() as scratch:
    simulated = Path(scratch, "simulated")
    run(ERPLENS, "simulate", "--subjects", min(DIFFERENT, max(sizes)), "--montage", CHANNELS, "--rate", 1024,
        "--trials", 240, "--interval", 2.28, "--output", simulated)
    files = sorted(simulated.glob("sub-*.npz"))
    channels, samples = np.load(files[0])["data"].shape
    print(f"Each subject: {channels} channels, {samples / 1024 / 60:.1f} minutes", flush=True)
    for size in sizes:
        study, results = Path(scratch, f"study-{size}"), Path(scratch, f"results-{size}")
        study.mkdir()
        for subject in range(size):
            os.link(files[subject % len(files)], study / f"sub-{subject + 1:03}.npz")
        done = run(ERPLENS, "analyze", "--input", study, "--output", results, ERPLENS_JAVA_OPTS=f"-Xmx{max(4096, 15 * size)}m")
        auc = json.loads((results / "metrics.json").read_text())["decoders"][0]["overall"]["metrics"]["auc"]["value"]
        print(f"{size:4} subjects: {done.seconds:6.0f} s, {done.cpu_seconds:6.0f} s of CPU, {done.peak_mb:5.0f} MB resident; "
              f"epochs {(results / 'attributions.npz').stat().st_size / 2**20:.0f} MB; AUC {auc:.3f}", flush=True)
