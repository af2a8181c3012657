#!/usr/bin/python3
"""Times `erplens superlet` as a whole process on the workload of Marochko et al. (2024), against SciPy.

The peer is ../shared/peers/superlet_scipy.py. It takes minutes for all 2,720 trials, so by default it is timed on
some of them and scaled; --peer-trials 2720 runs it in full. Its time leaves out start-up and writing.
"""
import argparse
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

sys.dont_write_bytecode = True
from measure import ERPLENS, run  # noqa: E402

PEERS = ERPLENS.parent.parent / "shared" / "peers"
RATE = 1024


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trials", type=int, default=2720)
    parser.add_argument("--peer-trials", type=int, default=80)
    options = parser.parse_args()
    if not PEERS.is_dir():
        print(f"Skipped: the peer is not at {PEERS}.")
        return
    sys.path.insert(0, str(PEERS))
    from superlet_scipy import scaleograms

    trials = np.random.default_rng(0).normal(size=(options.trials, 1, RATE)).astype(np.float32)
    some = trials[: options.peer_trials, 0].astype(float)
    run(ERPLENS, "--version")  # builds, if need be
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder) / "trials.npz", Path(folder) / "scaleograms.npz"
        np.savez(source, data=trials, sfreq=RATE, tmin=-0.2, ch_names=["Pz"], labels=np.arange(len(trials)) % 2)
        words = ["superlet", "--input", source, "--output", target, "--freqs", "1:30:59", "--cycles", "5", "--order", "8"]
        ours = run(ERPLENS, *words).seconds
        power = np.load(target)["data"][: len(some), 0]
    start = time.perf_counter()
    expected = scaleograms(some, RATE, np.linspace(1, 30, 59), 5, (8, 8))
    peer = (time.perf_counter() - start) * len(trials) / len(some)
    error = (np.abs(power - expected).max(axis=(1, 2)) / expected.max(axis=(1, 2))).max()
    print(f"ERP Lens  {ours:7.2f} s  whole process, {len(trials)} trials")
    print(f"SciPy     {peer:7.2f} s  from {len(some)} trials")
    print(f"ratio     {peer / ours:7.1f}    largest error {error:.1e} of a trial's peak")
    if not error < 1e-4:
        sys.exit("The results differ by more than 1e-4.")


if __name__ == "__main__":
    main()
