#!/usr/bin/python3
"""Cross-validates decoders on the four real data sets with all defaults, and prints their mean AUC as a table.

Usage: benchmarks/accuracy.py FOLDER [--models A,B] [--sets A,B] [--small]
With --small it takes the four small studies instead, and five larger ones cut to each subject's first 300 trials.
Results stay in FOLDER, so a run that was stopped goes on, and the table has whatever has finished there.
"""
import argparse
import json
import subprocess
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT.parent / "shared" / "data"
SETS = {
    "bci2-iib": ["--input", *sorted(DATA.glob("bci2-iib/AAS01[01]R*.mat")), "--subject-pattern", r"AAS(\d+)",
                 "--classes", "standard=0;target=1"],
    "gtec-speller": ["--input", DATA / "gtec-speller", "--classes", "standard=-1;target=1"],
    "muse-p300": ["--input", DATA / "muse-p300", "--classes", "standard=1;target=2"],
    "brain-invaders": ["--input", DATA / "brain-invaders", "--classes", "standard=1;target=2"],
}
SMALL = {name: ["--input", DATA / name, "--classes", classes] for name, classes in {
    "guess-the-number": "standard;target", "inria-errp": "correct;error", "itba-errp": "correct;error",
    "muse-n170": "house;face"}.items()}
CUT = {**SETS, "bnci2015-003": ["--input", DATA / "bnci2015-003", "--classes", "standard;target"]}
TOGETHER = "lensnet,ensemble,stack,riemann,toeplitz,lda,swfp"  # ensemble and stack reuse the fits of their members


def lens(*words):
    return subprocess.run([ROOT / "erplens", *words], check=True, stdout=subprocess.PIPE, text=True).stdout


def small(folder):
    sets = dict(SMALL)
    folder.mkdir(parents=True, exist_ok=True)
    for name, words in CUT.items():
        path = folder / f"{name}-300.npz"
        if not path.exists():
            lens("epoch", *words, "--output", folder / "whole.npz")
            file = dict(np.load(folder / "whole.npz"))
            kept = np.concatenate([np.flatnonzero(file["subject"] == one)[:300] for one in np.unique(file["subject"])])
            file.update({key: file[key][kept] for key in ("data", "labels", "onsets", "subject", "session", "run", "experiment")})
            np.savez(path, **{**file, "column_values": file["column_values"][:, kept]})
        sets[path.stem] = ["--input", path]
    return sets


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--models")
    parser.add_argument("--sets")
    parser.add_argument("--small", action="store_true")
    given = parser.parse_args()
    sets = small(given.folder) if given.small else SETS
    every = [model["name"] for model in json.loads(lens("models", "--format", "json"))]
    asked = every if given.models is None else given.models.split(",")
    jobs = dict.fromkeys(TOGETHER if model in TOGETHER.split(",") else model for model in asked if model)
    for job in jobs:
        for name in given.sets.split(",") if given.sets else sets:
            output = given.folder / name / job.split(",")[0]
            if not (output / "metrics.json").exists():
                command = ["compare", "--models"] if job == TOGETHER else ["evaluate", "--skip-models", "--model"]
                lens(*command, job, *sets[name], "--output", output)
    scores = {}
    for file in given.folder.glob("*/*/metrics.json"):
        for decoder in json.loads(file.read_text())["decoders"]:
            scores.setdefault(decoder["name"], {})[file.parent.parent.name] = decoder["overall"]["metrics"]["auc"]["value"]
    print("| decoder |", " | ".join(sets), "| mean |\n" + "|---" * (len(sets) + 2) + "|")
    for model in filter(scores.get, every):
        row = [scores[model].get(name) for name in sets]
        row.append(None if None in row else sum(row) / len(row))
        print(f"| `{model}` |", " | ".join("" if value is None else f"{value:.3f}" for value in row), "|")


if __name__ == "__main__":
    main()
