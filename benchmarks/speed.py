#!/usr/bin/python3
"""Runs ERP Lens and its Python peers in turn, and prints how many times faster it is.

Usage: benchmarks/speed.py [PART...], of: start narrow wide networks explain superlet bdf scan (default: all).
Every time is that of a whole process, start-up included. Run it on an idle machine.
"""
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

HERE = Path(__file__).resolve().parent
LENS, PEERS = HERE.parent / "erplens", HERE.parent.parent / "shared" / "peers"
# Passes are chosen so that training, not start-up, fills most of each peer's time.
NETWORKS = {"sepconv1d": 40, "fcnn": 60, "oclnn": 40, "bn3": 15, "cnn1": 10, "ucnn1": 10, "cnn3": 10, "ucnn3": 10,
            "superlet-cnn": 4, "eegnet-4-2": 2, "eegnet-borra": 1, "shallowconvnet": 1, "deepconvnet": 1, "cnn-r": 1,
            "cnn-r-manor": 1}
ALVARADO = ["--optimizer", "adam", "--learning-rate", 0.001, "--balance", "none", "--scaling", "standard",
            "--patience", 50, "--validation-share", 0.2]


def timed(*words):
    start = time.perf_counter()
    done = subprocess.run([str(word) for word in words], capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, words))} failed:\n{done.stderr}")
    return time.perf_counter() - start, done.stdout


def row(work, ours, peer, remark=""):
    print(f"{work:34} ERP Lens {ours:6.2f} s   peer {peer:7.2f} s   {peer / ours:5.1f} times   {remark}", flush=True)


def epochs(folder, workload):
    """The trials that the EEGNet peer trains on."""
    file = folder / f"{workload}.npz"
    if not file.exists():
        import recordings
        wide = workload == "wide"
        _, data, labels = next(recordings.bci2(band=None, seconds=0.65, decimate=1) if wide else recordings.gtec())
        np.savez(file, data=data, labels=labels, sfreq=240 if wide else 125, tmin=0.0)
    return file


def train(work, folder, file, peer, *options):
    results = Path(tempfile.mkdtemp(dir=folder))
    ours, _ = timed(LENS, "evaluate", "--input", file, "--recipe", "alvarado2021", "--repeats", 1, "--output", results, *options)
    auc = json.loads((results / "metrics.json").read_text())["decoders"][0]["subjects"][0]["metrics"]["auc"]["value"]
    theirs, said = timed(sys.executable, "-B", *peer)
    row(work, ours, theirs, f"AUC {auc:.3f} against {said.split()[-1]}")


def eegnet(folder, workload, batch):
    train(f"eegnet, {workload}, 20 passes", folder, epochs(folder, workload), [PEERS / "eegnet_torch.py", workload],
          "--model", "eegnet", "--passes", 20, "--batch-size", batch)


def networks(folder):
    file = epochs(folder, "wide")
    for name, passes in NETWORKS.items():
        train(f"{name}, {passes} passes", folder, file, [HERE / "torch_peer.py", "train", file, name, passes],
              "--model", name, "--passes", passes, "--batch-size", 256, *ALVARADO)


def explain(folder):
    wide, some, model = dict(np.load(epochs(folder, "wide"))), folder / "thousand.npz", folder / "eegnet.erpmodel"
    np.savez(some, **{**wide, "data": wide["data"][:1000], "labels": wide["labels"][:1000]})
    timed(LENS, "train", "--input", some, "--model", "eegnet", "--passes", 20, "--output", model)
    ours, _ = timed(LENS, "explain", "--input", some, "--model-file", model, "--method", "integrated-gradients",
                    "--steps", 50, "--output", folder / "ours.npz")
    row("integrated gradients, 50 steps", ours, timed(sys.executable, HERE / "torch_peer.py", "explain", some, folder / "peer.npy")[0])


def start(folder):
    for words in (["--help"], ["info", "--input", PEERS.parent / "data" / "gtec-speller" / "S1.mat"]):
        print(f"{words[0]:34} ERP Lens {np.median([timed(LENS, *words)[0] for _ in range(5)]):6.2f} s   median of 5", flush=True)


def script(name):
    return lambda folder: print(f"{name}:\n{timed(sys.executable, '-B', HERE / f'{name}.py')[1]}", end="", flush=True)


PARTS = {"start": start, "narrow": lambda folder: eegnet(folder, "narrow", 64), "wide": lambda folder: eegnet(folder, "wide", 256),
         "networks": networks, "explain": explain, "superlet": script("superlet"), "bdf": script("bdf"), "scan": script("scan")}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(__doc__)
    if not PEERS.is_dir():
        sys.exit(f"The peers and their recordings are not at {PEERS}.")
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(PEERS))
    timed(LENS, "doctor")  # builds and unpacks the engine, which happens once
    with tempfile.TemporaryDirectory() as scratch:
        for part in sys.argv[1:] or PARTS:
            PARTS[part](Path(scratch))
