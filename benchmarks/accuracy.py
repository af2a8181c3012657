#!/usr/bin/python3
"""Cross-validates decoders on the four real data sets with all defaults, and prints their mean AUC as a table.

Usage: benchmarks/accuracy.py FOLDER [--models A,B] [--sets A,B]
Results stay in FOLDER, so a run that was stopped goes on, and the table has whatever has finished there.
"""
import argparse
import json
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT.parent / "shared" / "data"
SETS = {
    "bci2-iib": ["--input", *sorted(DATA.glob("bci2-iib/AAS01[01]R*.mat")), "--subject-pattern", r"AAS(\d+)",
                 "--classes", "standard=0;target=1"],
    "gtec-speller": ["--input", DATA / "gtec-speller", "--classes", "standard=-1;target=1"],
    "muse-p300": ["--input", DATA / "muse-p300", "--classes", "standard=1;target=2"],
    "brain-invaders": ["--input", DATA / "brain-invaders", "--classes", "standard=1;target=2"],
}
TOGETHER = "lensnet,ensemble,riemann,lda,swfp"  # the ensemble reuses the fits of its members


def lens(*words):
    return subprocess.run([ROOT / "erplens", *words], check=True, stdout=subprocess.PIPE, text=True).stdout


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--models")
    parser.add_argument("--sets", default=",".join(SETS))
    given = parser.parse_args()
    every = [model["name"] for model in json.loads(lens("models", "--format", "json"))]
    asked = every if given.models is None else given.models.split(",")
    jobs = dict.fromkeys(TOGETHER if model in TOGETHER.split(",") else model for model in asked if model)
    for job in jobs:
        for name in given.sets.split(","):
            output = given.folder / name / job.split(",")[0]
            if not (output / "metrics.json").exists():
                command = ["compare", "--models"] if job == TOGETHER else ["evaluate", "--skip-models", "--model"]
                lens(*command, job, *SETS[name], "--output", output)
    scores = {}
    for file in given.folder.glob("*/*/metrics.json"):
        for decoder in json.loads(file.read_text())["decoders"]:
            scores.setdefault(decoder["name"], {})[file.parent.parent.name] = decoder["overall"]["metrics"]["auc"]["value"]
    print("| decoder |", " | ".join(SETS), "| mean |\n" + "|---" * (len(SETS) + 2) + "|")
    for model in filter(scores.get, every):
        row = [scores[model].get(name) for name in SETS]
        row.append(None if None in row else sum(row) / len(row))
        print(f"| `{model}` |", " | ".join("" if value is None else f"{value:.3f}" for value in row), "|")


if __name__ == "__main__":
    main()
