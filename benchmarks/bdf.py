#!/usr/bin/python3
"""Reads and epochs a one-hour BDF of 64 channels at 512 Hz with ERP Lens and with MNE.

Usage: benchmarks/bdf.py [MINUTES [ROUNDS]]
Both are timed as whole processes, in turn, from the file to the epochs in an .npz; the median round counts.
"""
import sys
import tempfile
from pathlib import Path

import numpy as np

sys.dont_write_bytecode = True
from measure import ERPLENS, run  # noqa: E402

CHANNELS, RATE = 64, 512
PEER = """
import sys, mne, numpy as np
mne.set_log_level("ERROR")
raw = mne.io.read_raw_bdf(sys.argv[1], preload=True)
epochs = mne.Epochs(raw, mne.find_events(raw, mask=0xFFFF), tmin=0, tmax=383 / 512, baseline=None, picks="eeg", preload=True)
np.savez(sys.argv[2], data=epochs.get_data(units="uV").astype("f4"), labels=epochs.events[:, 2])
"""


def write_bdf(path, seconds):
    """Noise, with a trigger in every second, of which each fifth is a target."""
    def fields(width, *values):
        return b"".join(str(value).encode().ljust(width) for value in values)

    def each(width, eeg, status):
        return fields(width, *[eeg] * CHANNELS, status)

    random = np.random.default_rng(1)
    with open(path, "wb") as out:
        out.write(b"\xffBIOSEMI" + fields(80, "", "") + b"01.01.0000.00.00" + fields(8, 256 * (CHANNELS + 2))
                  + fields(44, "24BIT") + fields(8, seconds, 1) + fields(4, CHANNELS + 1)
                  + fields(16, *[f"E{number}" for number in range(1, CHANNELS + 1)], "Status") + each(80, "", "")
                  + each(8, "uV", "Boolean") + each(8, -262144, -8388608) + each(8, 262143, 8388607)
                  + each(8, -8388608, -8388608) + each(8, 8388607, 8388607) + each(80, "", "")
                  + each(8, RATE, RATE) + each(32, "", ""))
        for second in range(seconds):
            record = random.integers(-1000, 1000, (CHANNELS + 1, RATE), dtype="<i4")
            record[-1] = 0
            record[-1, 50:60] = 1 if second % 5 else 2
            out.write(record.view("u1").reshape(-1, 4)[:, :3].tobytes())


minutes = int(sys.argv[1]) if len(sys.argv) > 1 else 60
rounds = int(sys.argv[2]) if len(sys.argv) > 2 else 3
run(ERPLENS, "--version")  # builds, if it has to
with tempfile.TemporaryDirectory() as folder:
    bdf, ours, theirs = (Path(folder, name) for name in ("hour.bdf", "ours.npz", "theirs.npz"))
    write_bdf(bdf, 60 * minutes)
    commands = [[ERPLENS, "epoch", "--input", bdf, "--output", ours, "--classes", "1=1;2=2", "--band", "none",
                 "--resample", "none", "--window", "0:0.75"], [sys.executable, "-c", PEER, bdf, theirs]]
    lens, peer = np.median([[run(*command).seconds for command in commands] for _ in range(rounds)], axis=0)
    found, wanted = np.load(ours), np.load(theirs)
    assert list(found["labels"]) == [str(code) for code in wanted["labels"]], "the labels differ"
    difference = np.abs(found["data"][:, :CHANNELS] - wanted["data"]).max()
    assert difference < 1e-3, f"the epochs differ by {difference} µV"
print(f"{minutes} min, {CHANNELS} channels, {RATE} Hz: ERP Lens {lens:.2f} s, MNE {peer:.2f} s, "
      f"{peer / lens:.1f} times as fast; the epochs agree within {difference:.1g} µV")
