#!/usr/bin/python3
"""One decoder for experiments that it has not seen: the figures of docs/applying.md.

benchmarks/datasets.py says where each real set is published. The parts:
  pair       trained on one lab's speller and applied to another's, by scaling and decoder
  left-out   three spellers, each left out in turn, by scaling and reference
  tuning     fine-tuning the aligned model against training afresh
  null       --align auto on labels that mean nothing
  planted    planted amplitudes in an unseen experiment
"""
import argparse
import csv
import json
import re
import sys
import tempfile
from pathlib import Path

import numpy as np

sys.dont_write_bytecode = True
import datasets  # noqa: E402
from measure import ERPLENS, run  # noqa: E402

NETWORK = ["--passes", 20]
WHITEN = ["--normalize", "subject-whiten"]
# The files of gtec-speller name no channels. These are those of the maker's headset.
HEADSET = "Fz,C3,Cz,C4,Pz,PO7,Oz,PO8"
COMMON = ["--reference", "common"]


def erplens(*words):
    return run(GIVEN.program, *words, "--threads", GIVEN.threads).output


def study(name, experiments, **shared):
    (SCRATCH / name).write_text(json.dumps({"format_version": 1, **shared, "experiments": experiments}))
    return SCRATCH / name


def rows(path):
    with open(path, encoding="utf-8") as file:
        return list(csv.DictReader(file))


def other_lab():
    """Both sessions are one person's, which matters to scaling by subject."""
    return datasets.options(GIVEN.data, "bci2-iib")[:-4] + ["--classes", datasets.SETS["bci2-iib"].classes]


def trained(*options):
    model = SCRATCH / ("".join(map(str, options)) + ".erpmodel")
    if not model.exists():
        erplens("train", *datasets.options(GIVEN.data, "bnci2015-003"), *options, "--output", model)
    return model


def scored(model, *words):
    return float(re.search(r"AUC ([\d.]+) on", erplens("predict", "--model-file", model, *words, "--output", SCRATCH / "p.csv"))[1])


def pair():
    print("| decoder | --normalize | as recorded | aligned | shift (ms) |")
    for decoder, scaling in [("toeplitz", "subject-mad"), ("toeplitz", "subject-whiten"), ("lensnet", "subject-mad"),
                             ("lensnet", "subject-whiten"), ("stack", "subject-whiten")]:
        model = trained("--model", decoder, "--normalize", scaling, *([] if decoder == "toeplitz" else NETWORK))
        before, after = scored(model, *other_lab()), scored(model, *other_lab(), "--align", "auto")
        shift = np.mean([float(row["align_shift"]) for row in rows(SCRATCH / "p.csv")])
        print(f"| {decoder} | {scaling} | {before:.3f} | {after:.3f} | {1000 * shift:.0f} |", flush=True)


def left_out():
    inputs = {"bnci2015-003": {"input": str(GIVEN.data / "bnci2015-003")},
              "bci2-iib": {"input": [str(file) for file in other_lab()[1:-2]]},
              "gtec-speller": {"input": str(GIVEN.data / "gtec-speller"), "channel-names": HEADSET}}
    file = study("real.json", [{"name": name, "classes": datasets.SETS[name].classes, **own} for name, own in inputs.items()])
    for options in (["--normalize", "subject-mad"], ["--normalize", "subject-mad", *COMMON], WHITEN, WHITEN + COMMON):
        erplens("evaluate", "--input", file, "--model", "toeplitz", "--scheme", "leave-experiment-out", "--align", "auto", *options,
                "--output", SCRATCH / "left-out", "--overwrite")
        print(*options, *[f"| {row['left out']} {float(row['AUC as recorded']):.3f} -> {float(row['AUC aligned']):.3f}"
                          for row in rows(SCRATCH / "left-out/tables/alignment.csv")], flush=True)


def tuning():
    """One split is noisy, so each figure is the mean of three seeds. Training afresh keeps its default passes."""
    model = trained("--model", "lensnet", *WHITEN, *NETWORK)
    curves = []
    for seed in (1, 2, 3):
        erplens("calibrate", "--model-file", model, *other_lab(), "--align", "auto", "--sizes", "25,50,100,200", "--seed", seed,
                "--output", SCRATCH / "curve.csv")
        curves.append([[float(row[column] or "nan") for row in rows(SCRATCH / "curve.csv")]
                       for column in ("trials", "auc_fine_tuned", "auc_from_scratch")])
    for name, values in zip(("trials", "fine-tuned", "afresh"), np.mean(curves, axis=0)):
        print(name, *np.round(values, 3), sep=" | ")


def null():
    """Twenty people whose EEG has no response, each aligned alone. The peak of the curve is what choosing by one's own labels would report."""
    for name, effect, subjects in (("source", 1, 2), ("noise", 0, 20)):
        erplens("simulate", "--montage", 8, "--rate", 128, "--subjects", subjects, "--effect", effect, "--distractors", "false",
                "--seed", 1 + subjects, "--output", SCRATCH / name)
    erplens("train", "--input", SCRATCH / "source", "--model", "toeplitz", "--output", SCRATCH / "source.erpmodel")
    file = study("noise.json", [{"name": file.stem, "input": str(file)} for file in sorted((SCRATCH / "noise").glob("*.npz"))])
    text = erplens("predict", "--input", file, "--model-file", SCRATCH / "source.erpmodel", "--align", "auto", "--output", SCRATCH / "p.csv")
    aucs = [float(value) for value in re.findall(r"AUC ([\d.]+) on", text)]
    curves = rows(SCRATCH / "p-alignment.csv")
    peaks = [max(float(row["auc"]) for row in curves if row["experiment"] == name) for name in {row["experiment"] for row in curves}]
    print(f"{len(aucs)} people: AUC {np.mean(aucs):.3f} ± {np.std(aucs, ddof=1) / len(aucs) ** 0.5:.3f}; at the peak {np.mean(peaks):.3f}")


def planted():
    """Trains on two experiments; in a third, each target's planted amplitude is known."""
    for name, cap, rate, subjects, seed in [("a", "10-20", 256, 4, 1), ("b", "32", 200, 4, 2), ("c", "10-10", 160, 8, 3)]:
        erplens("simulate", "--montage", cap, "--rate", rate, "--subjects", subjects, "--seed", seed, "--distractors", "false", "--output", SCRATCH / name)
    others = study("others.json", [{"name": name, "input": name} for name in "ab"], classes="standard;target")
    erplens("train", "--recipe", "solon2019", "--input", others, "--output", SCRATCH / "others.erpmodel")
    for title, window in [("The paper's amplitude window", "0.4:0.85"), ("A window on the planted wave", "0.32:0.52")]:
        print(f"-- {title}\n" + erplens("contrast", "--input", SCRATCH / "c", "--model-file", SCRATCH / "others.erpmodel", "--range", "0:0.05",
                                        "--conditions", "true_amplitude:subject-terciles", "--test", "high>low", "--measure-window", window))


PARTS = {"pair": pair, "left-out": left_out, "tuning": tuning, "null": null, "planted": planted}
parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
parser.add_argument("data", type=lambda text: Path(text).resolve(), help="the folder with a subfolder for each real set; null and planted read none")
parser.add_argument("--parts", nargs="+", choices=PARTS, default=list(PARTS))
parser.add_argument("--threads", type=int, default=0)
parser.add_argument("--program", default=ERPLENS, help="another build's launcher")
GIVEN = parser.parse_args()
with tempfile.TemporaryDirectory() as scratch:
    SCRATCH = Path(scratch)
    for part in GIVEN.parts:
        print(f"== {part}", flush=True)
        PARTS[part]()
