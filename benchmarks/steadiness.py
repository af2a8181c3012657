#!/usr/bin/python3
"""Measures how well a subject's map repeats, for lensnet and lensnet-group, on small public studies.

Each subject's trials are cut into two halves, and each half is explained by a network that was trained on the other. The
two maps of the class difference then come from different trials and different networks. The table has their
correlation, averaged over subjects. benchmarks/datasets.py says where each set is published.
"""
import argparse
import csv
import sys
import tempfile
from pathlib import Path

import numpy as np

sys.dont_write_bytecode = True
import datasets  # noqa: E402
from measure import ERPLENS, run  # noqa: E402

MODELS = ["lensnet", "lensnet-group"]


def steadiness(name, model):
    with tempfile.TemporaryDirectory() as scratch:
        results = Path(scratch, "results")
        run(ERPLENS, "analyze", *datasets.options(GIVEN.data, name), "--model", model, "--folds", 2, "--other-models", "none",
            "--output", results)
        saved = dict(np.load(results / "attributions.npz"))
        with open(results / "predictions.csv", newline="") as file:
            rows = sorted(csv.DictReader(file), key=lambda row: int(row["trial"]))
    assert [row["label"] for row in rows] == list(saved["labels"]), "The attributions are not those of the tested trials."
    folds, first = np.array([row["fold"] for row in rows]), saved["labels"] == saved["labels"][0]
    found = []
    for subject in np.unique(saved["subject"]):
        halves = [folds == fold for fold in np.unique(folds[saved["subject"] == subject])]
        if len(halves) == 2 and all(0 < first[half].mean() < 1 for half in halves):
            # A trial is explained for its own class, so the sum of the classes' means is their difference for one output.
            maps = [saved["data"][half & first].mean(0) + saved["data"][half & ~first].mean(0) for half in halves]
            found.append(np.corrcoef(maps[0].ravel(), maps[1].ravel())[0, 1])
    return np.mean(found)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with a subfolder for each set")
    parser.add_argument("--sets", default="guess-the-number,inria-errp,itba-errp,muse-n170")
    GIVEN = parser.parse_args()
    print("| data |", " | ".join(f"`{model}`" for model in MODELS), "|\n|---|---|---|")
    for one in GIVEN.sets.split(","):
        print(f"| `{one}` |", " | ".join(f"{steadiness(one, model):.2f}" for model in MODELS), "|", flush=True)
