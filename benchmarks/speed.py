#!/usr/bin/python3
"""Runs ERP Lens and its Python peers in turn, and prints how many times faster it is.

Usage: benchmarks/speed.py [PART...], of: start narrow wide networks explain superlet bdf scan (default: all).
Every time is that of a whole process, start-up included. Run it on an idle machine.
"""
import json
import os
import sys
import tempfile
from pathlib import Path

import numpy as np

sys.dont_write_bytecode = True
from measure import ERPLENS, run  # noqa: E402

HERE = Path(__file__).resolve().parent
PEERS, PLAIN = HERE.parent.parent / "shared" / "peers", HERE / "torch_peer.py"
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
# Passes are chosen so that training, not start-up, fills most of each peer's time.
NETWORKS = {"sepconv1d": 80, "fcnn": 150, "oclnn": 100, "bn3": 30, "cnn1": 15, "ucnn1": 15, "cnn3": 15, "ucnn3": 15,
            "superlet-cnn": 8, "cnn-r": 2, "cnn-r-manor": 2, "lensnet": 1, "eegnet-4-2": 1, "eegnet-borra": 1,
            "shallowconvnet": 1, "deepconvnet": 1}
ALVARADO = ["--optimizer", "adam", "--learning-rate", 0.001, "--schedule", "constant", "--weight-decay", 0, "--augment", "false",
            "--balance", "none", "--scaling", "standard", "--patience", 50, "--validation-share", 0.2]


def python(threads, *words):
    """Debian's PyTorch may take one core unless it is told how many there are."""
    return run(sys.executable, "-B", *words, OMP_NUM_THREADS=str(threads))


def best_threads(file, model, batch):
    """Small networks can be slower on all cores than on one; the peer gets whichever suits it."""
    return min({1, CORES}, key=lambda threads: float(python(threads, PLAIN, "step", file, model, batch).output))


def row(work, ours, peer, remark=""):
    print(f"{work:34} ERP Lens {ours.seconds:6.2f} s   peer {peer.seconds:7.2f} s   {peer.seconds / ours.seconds:5.1f} times   {remark}",
          flush=True)


def epochs(folder, workload, rate=None):
    """The trials that the EEGNet peer trains on."""
    file = folder / f"{workload}{rate or ''}.npz"
    if not file.exists():
        import recordings
        wide = workload == "wide"
        _, data, labels = next(recordings.bci2(band=None, seconds=0.65, decimate=1) if wide else recordings.gtec())
        np.savez(file, data=data, labels=labels, sfreq=rate or (240 if wide else 125), tmin=0.0)
    return file


def train(work, file, threads, peer, *options):
    results = Path(tempfile.mkdtemp(dir=file.parent))
    ours = run(ERPLENS, "evaluate", "--input", file, "--recipe", "alvarado2021", "--repeats", 1, "--output", results, *options)
    auc = json.loads((results / "metrics.json").read_text())["decoders"][0]["subjects"][0]["metrics"]["auc"]["value"]
    theirs = python(threads, *peer)
    row(work, ours, theirs, f"AUC {auc:.3f} against {theirs.output.split()[-1]}; peer's threads: {threads}")


def narrow(folder):
    file, options = epochs(folder, "narrow"), ["--model", "eegnet", "--passes", 20, "--batch-size", 64]
    threads = best_threads(file, "eegnet", 64)
    train("eegnet, narrow", file, threads, [PEERS / "eegnet_torch.py", "narrow"], *options)
    train("the same, peer with max-norm", file, threads, [PLAIN, "train", file, "eegnet", 20, 64], *options)


def wide(folder):
    train("eegnet, wide", epochs(folder, "wide"), CORES, [PEERS / "eegnet_torch.py", "wide"], "--model", "eegnet", "--passes", 20)


def networks(folder):
    for name, passes in NETWORKS.items():
        file = epochs(folder, "wide", 128 if name == "lensnet" else None)  # its plain form has the sizes for 128 Hz
        train(f"{name}, passes: {passes}", file, best_threads(file, name, 256) if passes > 2 else CORES,
              [PLAIN, "train", file, name, passes, 256], "--model", name, "--passes", passes, "--batch-size", 256, *ALVARADO)


def explain(folder):
    whole, some, model = dict(np.load(epochs(folder, "wide"))), folder / "thousand.npz", folder / "eegnet.erpmodel"
    np.savez(some, **{**whole, "data": whole["data"][:1000], "labels": whole["labels"][:1000]})
    run(ERPLENS, "train", "--input", some, "--model", "eegnet", "--passes", 20, "--output", model)
    ours = run(ERPLENS, "explain", "--input", some, "--model-file", model, "--method", "integrated-gradients",
               "--steps", 50, "--output", folder / "ours.npz")
    row("integrated gradients, 50 steps", ours, python(CORES, PLAIN, "explain", some, folder / "peer.npy"))


def start(folder):
    for words in (["--help"], ["info", "--input", PEERS.parent / "data" / "gtec-speller" / "S1.mat"]):
        print(f"{words[0]:34} ERP Lens {np.median([run(ERPLENS, *words).seconds for _ in range(5)]):6.2f} s   median of 5", flush=True)


def script(name):
    return lambda folder: print(f"{name}:\n{python(CORES, HERE / f'{name}.py').output}", end="", flush=True)


PARTS = {"start": start, "narrow": narrow, "wide": wide, "networks": networks, "explain": explain,
         "superlet": script("superlet"), "bdf": script("bdf"), "scan": script("scan")}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(__doc__)
    if not PEERS.is_dir():
        sys.exit(f"The peers and their recordings are not at {PEERS}.")
    sys.path.insert(0, str(PEERS))
    doctor = run(ERPLENS, "doctor").output  # also builds and unpacks the engine, which happens once
    print(*[line for line in doctor.splitlines() if line.startswith("Matrix products")], flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        for part in sys.argv[1:] or PARTS:
            PARTS[part](Path(scratch))
