#!/usr/bin/python3
"""How much faster than real time `scan` runs on 64 channels at step 6, and whether its memory grows.

Usage: benchmarks/scan.py [MINUTES [OPTION...]], where the options go to `erplens train`.
The whole process is timed, with start-up, reading, filtering, the CSV file and the plot. The heap is capped at
three times the recording (raw, filtered, and room to copy) plus a fixed 192 MB; the windows of one hour would take 2.5 GB.
"""
import sys
import tempfile
from pathlib import Path

import numpy as np

sys.dont_write_bytecode = True
from measure import ERPLENS, run  # noqa: E402

RATE, CHANNELS, FIXED_MB = 256, 64, 192
minutes = float(sys.argv[1]) if len(sys.argv) > 1 else 60
random = np.random.default_rng(1)


def write(file, seconds):
    """Noise with an event every second; returns the size of its samples in MB."""
    data = random.standard_normal((CHANNELS, int(seconds * RATE)), dtype=np.float32)
    data *= 10
    onsets = np.arange(1.0, seconds - 2)
    np.savez(file, data=data, sfreq=RATE, event_onsets=onsets,
             event_labels=np.where(np.arange(len(onsets)) % 5, "standard", "target"))
    return data.nbytes / 2**20


with tempfile.TemporaryDirectory() as folder:
    recording, model, output = (Path(folder, name) for name in ("eeg.npz", "scan.erpmodel", "scan.csv"))
    write(recording, 100)
    run(ERPLENS, "train", "--input", recording, "--window", "0:1", "--passes", "1", "--output", model, *sys.argv[2:])
    for length in (minutes / 4, minutes):
        size = write(recording, 60 * length)
        heap = 3 * size + FIXED_MB
        seconds, cpu, resident, _ = run(ERPLENS, "scan", "--input", recording, "--model-file", model, "--step", "6",
                                        "--output", output, ERPLENS_JAVA_OPTS=f"-Xmx{round(heap)}m")
        windows = len(output.read_text().splitlines()) - 1
        print(f"{length:g} min ({size:.0f} MB), {windows} windows: {seconds:.1f} s ({cpu:.1f} s of CPU), "
              f"{60 * length / seconds:.0f} times real time; heap capped at {heap:.0f} MB, {resident:.0f} MB resident")
