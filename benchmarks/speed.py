#!/usr/bin/python3
"""Runs ERP Lens and its Python peers in turn, and prints how many times faster it is.

Usage: benchmarks/speed.py [PART...], of: start narrow wide explain superlet bdf scan, and the name of any network
but eegnet (default: all).
Every time is that of a whole process, start-up included. Run it on an idle machine.
"""
import json
import os
import sys
import tempfile
from functools import partial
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
            "--balance", "none", "--scaling", "standard", "--patience", 1000, "--validation-share", 0.2]  # neither side stops early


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


def evaluate(file, *options):
    """The run, and its AUC."""
    results = Path(tempfile.mkdtemp(dir=file.parent))
    done = run(ERPLENS, "evaluate", "--input", file, "--recipe", "alvarado2021", "--repeats", 1, "--output", results, *options)
    return done, json.loads((results / "metrics.json").read_text())["decoders"][0]["overall"]["metrics"]["auc"]["value"]


def eegnet(folder, workload, batch):
    """If the peer's AUC is the higher one after equal passes, a second row compares at equal AUC."""
    file = epochs(folder, workload)
    threads = best_threads(file, "eegnet", batch)
    peer = python(threads, PEERS / "eegnet_torch.py", workload)
    wanted = float(peer.output.split()[-1])
    for passes in range(20, 101, 5):
        ours, auc = evaluate(file, "--model", "eegnet", "--batch-size", batch, "--passes", passes)
        if passes in (20, 100) or auc >= wanted:
            row(f"{workload}, {passes} passes against 20", ours, peer, f"AUC {auc:.3f} against {wanted:.3f}; peer's threads: {threads}")
        if auc >= wanted:
            return


def network(folder, name, workload="wide", passes=None, batch=256):
    file, passes = epochs(folder, workload, 128 if name == "lensnet" else None), passes or NETWORKS[name]  # lensnet's plain form is for 128 Hz
    threads = best_threads(file, name, batch) if passes > 2 else CORES
    ours, auc = evaluate(file, "--model", name, "--passes", passes, "--batch-size", batch, *ALVARADO)
    peer = python(threads, PLAIN, "train", file, name, passes, batch)
    row(f"{name}, passes: {passes}", ours, peer, f"AUC {auc:.3f} against {peer.output.split()[-1]}; peer's threads: {threads}")


def narrow(folder):
    eegnet(folder, "narrow", 64)
    network(folder, "eegnet", "narrow", 20, 64)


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


PARTS = {"start": start, "narrow": narrow, "wide": lambda folder: eegnet(folder, "wide", 256),
         **{name: partial(network, name=name) for name in NETWORKS}, "explain": explain,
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
