#!/usr/bin/python3
"""Runs ERP Lens and its Python peers in turn, on input that it makes itself, and prints a table of median times.

A time is that of a whole process, start-up included. The peers, in benchmarks/peers, keep freed memory as ERP Lens does,
and use the cores in whichever way suits them: all threads for one fold after another, or one fold on each core.
With the defaults it takes about 15 minutes on two cores. Run it on an idle machine.
"""
import argparse
import json
import math
import os
import re
import sys
import tempfile
from functools import cache, partial
from pathlib import Path

import numpy as np

sys.dont_write_bytecode = True
from measure import ERPLENS, run  # noqa: E402

PEERS = Path(__file__).resolve().parent / "peers"
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
# Alvarado-González et al.'s training, but for the patience: neither side stops early, so both take the same steps.
AS_ALVARADO = ["--optimizer", "adam", "--learning-rate", 0.001, "--schedule", "constant", "--weight-decay", 0, "--augment", "false",
               "--balance", "none", "--scaling", "standard", "--patience", 1000, "--validation-share", 0.2]
# Passes at which training, not start-up, fills most of the peer's time.
OTHER_NETWORKS = {"sepconv1d": 80, "fcnn": 150, "oclnn": 100, "bn3": 30, "cnn1": 15, "ucnn1": 15, "cnn3": 15, "ucnn3": 15,
                  "superlet-cnn": 8, "cnn-r": 2, "cnn-r-manor": 2, "eegnet-4-2": 10, "eegnet-borra": 10, "shallowconvnet": 5}


def sized(count, least=1):
    return max(least, round(count * GIVEN.size))


def peer(script, *words, processes=CORES, threads=1):
    """Debian's PyTorch may take one core unless it is told how many there are."""
    if GIVEN.serial_peer and processes > 1:
        processes, threads = 1, CORES
    return run(sys.executable, "-B", PEERS / script, *words, PEER_PROCESSES=str(processes), OMP_NUM_THREADS=str(threads),
               OPENBLAS_NUM_THREADS=str(threads))


def extrapolated(done, factor):
    """The run of a peer that did a part of the trials and printed how long that took, as if it had done them all."""
    return done._replace(seconds=done.seconds + (factor - 1) * float(done.output))


def race(ours, theirs):
    """The runs of both sides, which take turns."""
    return list(zip(*[(ours(), theirs()) for _ in range(GIVEN.runs)]))


def row(work, runs, remark=""):
    ours, theirs = ([one.seconds for one in side] for side in runs)
    times = [f"{np.median(side):.1f} s ({min(side):.1f} to {max(side):.1f})" for side in (ours, theirs)]
    print(f"| {work} | {times[0]} | {times[1]} | {np.median(theirs) / np.median(ours):.1f} | {remark} |", flush=True)


def simulated(name, *options):
    run(ERPLENS, "simulate", "--distractors", "false", "--line-noise", "false", "--output", FOLDER / name, *options)
    return FOLDER / name


@cache
def epochs(montage, trials, rate, seconds):
    """One person's trials of a speller, as a file."""
    name = f"{montage}-{trials}-{rate}"
    recording = simulated(name, "--subjects", 1, "--montage", montage, "--trials", trials, "--rate", rate, "--interval", 0.2,
                          "--blinks", "false")
    run(ERPLENS, "epoch", "--input", recording, "--band", "0.5:20", "--resample", "none", "--window", f"0:{seconds}",
        "--output", FOLDER / f"{name}.npz")
    return FOLDER / f"{name}.npz"


def wide(trials=1080):
    return epochs("10-10", trials, 240, 0.65)


def training(model, make_epochs, batch, passes, folds=5):
    file, passes = make_epochs(), sized(passes, 2)
    one, every = (float(peer("networks.py", "step", file, model, batch, processes=1, threads=threads).output) for threads in (1, CORES))
    cost = {(1, 1): folds * one, (1, CORES): folds * every}
    if not GIVEN.serial_peer:
        cost[CORES, 1] = math.ceil(folds / CORES) * one
    processes, threads = min(cost, key=cost.get)
    runs = race(partial(run, ERPLENS, "evaluate", "--input", file, "--model", model, "--scheme", "kfold", "--folds", folds,
                        "--passes", passes, "--batch-size", batch, *([] if model == "lensnet" else AS_ALVARADO)),
                partial(peer, "networks.py", "train", file, model, batch, passes, folds, processes=processes, threads=threads))
    auc = re.search(r"Mean AUC of \S+: ([\d.]+)", runs[0][0].output)[1]
    row("`{}`, {} trials of {} by {}, {} folds of {} passes, batch {}".format(model, *np.load(file)["data"].shape, folds, passes, batch),
        runs, f"AUC {auc} against {float(runs[1][0].output):.3f}; the peer ran {processes} at a time, each on {threads} of {CORES} cores")


def explain():
    trials, some, model = sized(1000, 64), 64 if GIVEN.size < 1 else 256, FOLDER / "eegnet.erpmodel"
    file = wide(trials)
    run(ERPLENS, "train", "--input", file, "--model", "eegnet", "--passes", sized(20), "--output", model)
    runs = race(lambda: run(ERPLENS, "explain", "--input", file, "--model-file", model, "--method", "integrated-gradients",
                            "--steps", 50, "--output", Path(tempfile.mkdtemp(dir=FOLDER), "maps.npz")),
                lambda: extrapolated(peer("networks.py", "explain", file, some, FOLDER / "maps.npy"), trials / some))
    row(f"Integrated gradients of `eegnet`, {trials} trials of 64 by 156, 50 steps", runs, f"The peer's time is scaled up from {some} trials")


def superlet():
    trials, some, source = sized(2720, 4), sized(272, 2), FOLDER / "noise.npz"
    np.savez(source, data=np.random.default_rng(0).standard_normal((trials, 1, 1024), np.float32), sfreq=1024, tmin=-0.2,
             ch_names=["Pz"], labels=np.arange(trials) % 2)
    ours, theirs = FOLDER / "power.npz", FOLDER / "power.npy"
    runs = race(lambda: writing(ours, "superlet", "--input", source, "--freqs", "1:30:59", "--cycles", 5, "--order", 8),
                lambda: extrapolated(peer("superlets.py", source, some, theirs), trials / some))
    expected = np.load(theirs)
    error = (np.abs(np.load(ours)["data"][:some, 0] - expected).max((1, 2)) / expected.max((1, 2))).max()
    assert error < 1e-4, f"The scaleograms differ by {error} of a trial's peak."
    row(f"Superlets, {trials} trials of 1,024 samples, 59 frequencies, order 8", runs,
        f"Equal within {error:.0e} of the peak; the peer's time is scaled up from {some} trials")


def writing(file, *words):
    file.unlink(missing_ok=True)
    return run(ERPLENS, *words, "--output", file)


def write_bdf(path, seconds, channels=64, rate=512):
    """Noise, with a trigger in every second, of which each fifth is a target."""
    def fields(width, *values):
        return b"".join(str(value).encode().ljust(width) for value in values)

    def each(width, eeg, status):
        return fields(width, *[eeg] * channels, status)

    random = np.random.default_rng(1)
    with open(path, "wb") as out:
        out.write(b"\xffBIOSEMI" + fields(80, "", "") + b"01.01.0000.00.00" + fields(8, 256 * (channels + 2))
                  + fields(44, "24BIT") + fields(8, seconds, 1) + fields(4, channels + 1)
                  + fields(16, *[f"E{number}" for number in range(1, channels + 1)], "Status") + each(80, "", "")
                  + each(8, "uV", "Boolean") + each(8, -262144, -8388608) + each(8, 262143, 8388607)
                  + each(8, -8388608, -8388608) + each(8, 8388607, 8388607) + each(80, "", "")
                  + each(8, rate, rate) + each(32, "", ""))
        for second in range(seconds):
            record = random.integers(-1000, 1000, (channels + 1, rate), dtype="<i4")
            record[-1] = 0
            record[-1, 50:60] = 1 if second % 5 else 2
            out.write(record.view("u1").reshape(-1, 4)[:, :3].tobytes())


def bdf():
    minutes, source, ours, theirs = sized(60), FOLDER / "recording.bdf", FOLDER / "ours.npz", FOLDER / "mne.npz"
    write_bdf(source, 60 * minutes)
    runs = race(lambda: writing(ours, "epoch", "--input", source, "--classes", "1=1;2=2", "--band", "none", "--resample", "none",
                                "--window", "0:0.75"),
                lambda: peer("epochs.py", source, theirs, processes=1, threads=CORES))
    found, wanted = np.load(ours), np.load(theirs)
    assert list(found["labels"]) == [str(code) for code in wanted["labels"]], "The labels differ."
    difference = np.abs(found["data"][:, :64] - wanted["data"]).max()
    assert difference < 1e-3, f"The epochs differ by {difference} µV."
    row(f"Reading and epoching BDF, {minutes} minutes of 64 channels at 512 Hz", runs, f"Equal within {difference:.0e} µV")


def analyze():
    subjects, trials = sized(4, 2), sized(600, 120)
    study = simulated("study", "--format", "vhdr", "--subjects", subjects, "--montage", 8, "--trials", trials, "--interval", 0.2)
    results = (FOLDER / f"results-{number}" for number in range(GIVEN.runs))
    runs = race(lambda: run(ERPLENS, "analyze", "--input", study, "--output", next(results)),
                lambda: peer("study.py", study, FOLDER / "mne-results"))
    auc = json.loads((FOLDER / "results-0" / "metrics.json").read_text())["auc"]
    row(f"`analyze`, {subjects} people with {trials} trials of 8 channels", runs,
        f"AUC {auc:.3f} against {float(runs[1][0].output):.3f}; the peer does fewer checks and figures")


TABLE = {"wide": partial(training, "eegnet", wide, 256, 20),
         "narrow": partial(training, "eegnet", partial(epochs, "8", 1200, 125, 0.8), 64, 20),
         "lensnet": partial(training, "lensnet", partial(epochs, "10-10", 1080, 128, 0.8), 64, 80),
         "deepconvnet": partial(training, "deepconvnet", partial(wide, 640), 256, 100, folds=2),
         "explain": explain, "superlet": superlet, "bdf": bdf, "analyze": analyze}
PARTS = {**TABLE, **{name: partial(training, name, wide, 256, passes) for name, passes in OTHER_NETWORKS.items()}}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"by default {' '.join(TABLE)}; also {' '.join(OTHER_NETWORKS)}")
    parser.add_argument("--runs", type=int, default=3, help="of each side (default: 3)")
    parser.add_argument("--size", type=float, default=1, help="a factor on the work; 0.05 only shows that everything runs")
    parser.add_argument("--serial-peer", action="store_true", help="the peer gets all threads, but runs one fold after another")
    GIVEN = parser.parse_args()
    if GIVEN.runs < 1 or not set(GIVEN.parts) <= set(PARTS):
        parser.error(f"Give at least one run, and parts from: {' '.join(PARTS)}")
    doctor = run(ERPLENS, "doctor").output  # also builds and unpacks the engine, which happens once
    print(*[line for line in doctor.splitlines() if line.startswith("Matrix products")])
    print(f"Medians and ranges of {GIVEN.runs} runs on {CORES} cores.\n")
    print("| work | ERP Lens | peer | times as fast | remark |\n|---|---|---|---|---|", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        FOLDER = Path(scratch)
        for part in GIVEN.parts or TABLE:
            PARTS[part]()
