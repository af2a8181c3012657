#!/usr/bin/python3
"""How much faster than real time `scan` runs on 64 channels at step 6, and whether its memory grows.

Usage: benchmarks/scan.py [MINUTES [OPTION...]], where the options go to `erplens train`.
The whole process is timed, with start-up, reading, filtering, the CSV file and the plot. The heap is capped at
three times the recording (raw, filtered, and room to copy) plus a fixed 192 MB; the windows of one hour would take 2.5 GB.
"""
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

RATE, CHANNELS, FIXED_MB = 256, 64, 192
ERPLENS = Path(__file__).resolve().parent.parent / "erplens"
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


def run(*words, heap_mb=None):
    """Runs a command; returns its wall seconds, its CPU seconds and its peak resident MB."""
    environment = dict(os.environ, **({"ERPLENS_JAVA_OPTS": f"-Xmx{round(heap_mb)}m"} if heap_mb else {}))
    with tempfile.TemporaryFile("w+") as log:
        start = time.perf_counter()
        process = subprocess.Popen([ERPLENS, *words], env=environment, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status:
            log.seek(0)
            sys.exit(log.read())
    return seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


with tempfile.TemporaryDirectory() as folder:
    recording, model, output = (Path(folder, name) for name in ("eeg.npz", "scan.erpmodel", "scan.csv"))
    write(recording, 100)
    run("train", "--input", recording, "--window", "0:1", "--passes", "1", "--output", model, *sys.argv[2:])
    for length in (minutes / 4, minutes):
        size = write(recording, 60 * length)
        heap = 3 * size + FIXED_MB
        seconds, cpu, resident = run("scan", "--input", recording, "--model-file", model, "--step", "6",
                                     "--output", output, heap_mb=heap)
        windows = len(output.read_text().splitlines()) - 1
        print(f"{length:g} min ({size:.0f} MB), {windows} windows: {seconds:.1f} s ({cpu:.1f} s of CPU), "
              f"{60 * length / seconds:.0f} times real time; heap capped at {heap:.0f} MB, {resident:.0f} MB resident")
