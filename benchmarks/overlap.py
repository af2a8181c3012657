#!/usr/bin/python3
"""Times erp --overlap-correction beside MNE's linear_regression_raw, as whole processes, on an hour of 64 channels with 15,000 events."""
import sys
import tempfile
from pathlib import Path

import numpy as np

sys.dont_write_bytecode = True
from measure import ERPLENS, run  # noqa: E402

RATE, WINDOW = 128, (-0.25, 0.875)


def peer(path, output):
    import mne
    stored = np.load(path)
    raw = mne.io.RawArray(stored["data"], mne.create_info(list(stored["ch_names"]), RATE, "eeg"), verbose="error")
    samples = np.round(stored["event_onsets"] * RATE).astype(int)
    events = np.c_[samples, 0 * samples, 1 + (stored["event_labels"] == "b")]
    found = mne.stats.linear_regression_raw(raw, events, {"a": 1, "b": 2}, *WINDOW)
    np.save(output, [found[name].data for name in "ab"])


def main(folder):
    import mne
    random = np.random.default_rng(0)
    onsets = 300 + np.cumsum(random.integers(20, 41, 15_000))
    labels = np.where(random.random(len(onsets)) < 0.15, "b", "a")
    data = random.normal(0, 10, (64, 3600 * RATE)).astype("float32")
    for onset, label in zip(onsets, labels):
        data[:, onset + 20:onset + 60] += (8 if label == "b" else 3) * np.hanning(40)
    np.savez(folder / "hour.npz", data=data, sfreq=RATE, ch_names=mne.channels.make_standard_montage("biosemi64").ch_names,
             event_onsets=onsets / RATE, event_labels=labels)
    ours = run(ERPLENS, "erp", "--input", folder / "hour.npz", "--classes", "a;b", "--overlap-correction", "--window", "%g:%g" % WINDOW,
               "--band", "none", "--baseline", "none", "--output", folder / "out")
    theirs = run(sys.executable, __file__, folder / "hour.npz", folder / "peer.npy")
    waves = np.load(folder / "out/erps.npz")["data"]
    print(f"The waveforms differ by at most {np.abs(waves - np.load(folder / 'peer.npy')[..., :waves.shape[2]]).max():.4f} µV.")
    for name, one in ("ERP Lens, with its report", ours), ("MNE", theirs):
        print(f"{name}: {one.seconds:.1f} s, {one.cpu_seconds:.1f} s of CPU, {one.peak_mb:.0f} MB")


if __name__ == "__main__":
    if len(sys.argv) == 3:
        peer(*sys.argv[1:])
    else:
        with tempfile.TemporaryDirectory() as scratch:
            main(Path(scratch))
