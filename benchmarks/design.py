#!/usr/bin/python3
"""What a design of 40 people, 64 channels and 12 cells adds to erp. From the project's root: benchmarks/design.py [LAUNCHER]

Every effect is planted, since a cluster test stops early where there is none.
"""
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import mne
import numpy as np
from scipy.ndimage import gaussian_filter1d

LAUNCHER = sys.argv[1] if len(sys.argv) > 1 else "./erplens"
CHANNELS = mne.channels.make_standard_montage("biosemi64").ch_names


def write(folder):
    random = np.random.default_rng(0)
    cells = np.array([(label, load, side) for label in "abc" for load in "12" for side in "lr"]).repeat(5, 0)
    heights = random.normal(0, 3, (2, 12, 1, 1)).repeat(5, 1)
    wave = np.exp(-.5 * ((np.arange(128) - 75) / 9) ** 2)
    for person in range(40):
        data = gaussian_filter1d(random.normal(0, 20, (len(cells), 64, 128)), 2) + heights[person % 2] * wave
        np.savez(folder / f"s{person:02}.npz", data=data.astype("f4"), sfreq=128, tmin=-.2, ch_names=CHANNELS, labels=cells[:, 0],
                 column_names=["load", "side", "group"], column_values=[cells[:, 1], cells[:, 2], ["xy"[person % 2]] * len(cells)])


def seconds(folder, *options):
    """By the clock, and on the processors."""
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime, time.perf_counter()
    subprocess.run([LAUNCHER, "erp", "--input", folder / "in", "--output", folder / "out", "--overwrite", "--threads", "2", *options],
                   check=True, capture_output=True)
    return np.array([time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before])


with tempfile.TemporaryDirectory() as scratch:
    (Path(scratch) / "in").mkdir()
    write(Path(scratch) / "in")
    for options in ([], ["--factors", "group,load"], ["--factors", "group,load,side"]):
        print(" ".join(options) or "no factors", "%.1f s, and %.1f s on the processors" % tuple(seconds(Path(scratch), *options)), flush=True)
