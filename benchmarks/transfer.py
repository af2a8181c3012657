#!/usr/bin/python3
"""One decoder for experiments that it has not seen: the figures of docs/applying.md.

Usage: benchmarks/transfer.py [simulated|real [OPTION...]], where the options go to `erplens train`.
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT.parent / "shared" / "data"
INVADERS = "F7,F3,Fz,F4,F8,T7,C3,Cz,C4,T8,P7,P3,Pz,P4,P8,O1,O2"
options = sys.argv[2:]


def erplens(folder, line, *more):
    result = subprocess.run([ROOT / "erplens", *line.split(), *more], cwd=folder, capture_output=True, text=True)
    if result.returncode:
        sys.exit(result.stderr)
    return result.stdout


def study(folder, name, experiments, **shared):
    Path(folder, name).write_text(json.dumps({"format_version": 1, **shared, "experiments": experiments}))


def simulated(folder):
    """Trains on two experiments; in a third, each target's planted amplitude is known."""
    for name, cap, rate, subjects, seed in [("a", "10-20", 256, 4, 1), ("b", "32", 200, 4, 2), ("c", "10-10", 160, 8, 3)]:
        erplens(folder, f"simulate --montage {cap} --rate {rate} --subjects {subjects} --seed {seed} --distractors false --output {name}")
    study(folder, "others.json", [{"name": name, "input": name} for name in "ab"], classes="standard;target")
    erplens(folder, "train --recipe solon2019 --input others.json --output others.erpmodel", *options)
    for title, window in [("The paper's amplitude window", "0.4:0.85"), ("A window on the planted wave", "0.32:0.52")]:
        print(f"== {title}\n" + erplens(folder, "contrast --input c --model-file others.erpmodel --range 0:0.05 "
                                        f"--conditions true_amplitude:subject-terciles --test high>low --measure-window {window}"))


def real(folder):
    """From the speller of BCI Competition II to the game Brain Invaders."""
    study(folder, "real.json", [
        {"name": "speller", "input": str(DATA / "bci2-iib"), "classes": "standard=0;target=1"},
        {"name": "invaders", "input": str(DATA / "brain-invaders"), "classes": "standard=1;target=2", "channel-names": INVADERS}])
    erplens(folder, "train --recipe solon2019 --input real.json --select experiment=speller --output speller.erpmodel", *options)
    print(erplens(folder, "predict --input real.json --select experiment=invaders --model-file speller.erpmodel --output p.csv"))
    print(erplens(folder, "calibrate --input real.json --select experiment=invaders --model-file speller.erpmodel", *options))


for part in (simulated, real):
    if sys.argv[1:2] in ([], [part.__name__]):
        if part is real and not DATA.exists():
            sys.exit(f"The real recordings are not in {DATA}.")
        with tempfile.TemporaryDirectory() as scratch:
            part(scratch)
