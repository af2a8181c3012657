#!/usr/bin/python3
"""Cross-validates decoders on public recordings with all defaults, and prints tables of mean AUC and log-loss.

benchmarks/datasets.py says where each set is published. Every cell is kept in RESULTS, fold by fold, so a run that was
stopped goes on and cells can be added one by one. The tables have whatever has finished there; --models '' only prints.
"""
import argparse
import json
import sys
from pathlib import Path

import numpy as np

sys.dont_write_bytecode = True
import datasets  # noqa: E402
from measure import ERPLENS, run  # noqa: E402

LARGE = ["bci2-iib", "gtec-speller", "muse-p300", "brain-invaders"]
SMALL = ["guess-the-number", "inria-errp", "itba-errp", "muse-n170"] + [f"{name}-300" for name in ("bnci2015-003", *LARGE)]
TOGETHER = ["lensnet", "ensemble", "stack", "riemann", "toeplitz", "lda", "swfp"]  # The two sums reuse their members' fits.
FOR_SCALEOGRAMS = ["powernet", "superlet-cnn"]  # scaleograms.py measures these.
PEERS = ["peer-riemann", "peer-lda"]
# One trial per step, as published, is many times slower.
DEPARTURES = {"cnn-r-manor": ["--batch-size", 32, "--learning-rate", 0.01]}


def epochs(name):
    """The set's trials as one file; under a name that ends in -300, each subject's first 300."""
    path = GIVEN.results / f"{name}.npz"
    if not path.exists() and name.endswith("-300"):
        file = dict(np.load(epochs(name[:-4])))
        kept = np.concatenate([np.flatnonzero(file["subject"] == one)[:300] for one in np.unique(file["subject"])])
        file.update({key: file[key][kept] for key in ("data", "labels", "onsets", "subject", "session", "run", "experiment")})
        np.savez(path, **{**file, "column_values": file["column_values"][:, kept]})
    elif not path.exists():
        run(ERPLENS, "epoch", *datasets.options(GIVEN.data, name), "--output", path)
    return path


def fill(name, model):
    output = GIVEN.results / name / (TOGETHER[0] if model in TOGETHER else model)
    if (output / "metrics.json").exists():
        return
    if model in PEERS:
        auc = float(run(sys.executable, "-B", Path(__file__).with_name("peers") / "classical.py", epochs(name), model[5:]).output)
        output.mkdir(parents=True, exist_ok=True)
        (output / "metrics.json").write_text(json.dumps({"decoders": [{"name": model, "overall": {"metrics": {"auc": {"value": auc}}}}]}))
        return
    command = ["compare", "--models", ",".join(TOGETHER)] if model in TOGETHER else ["evaluate", "--skip-models", "--model", model]
    source = ["--input", epochs(name)] if name.endswith("-300") else datasets.options(GIVEN.data, name)
    done = run(ERPLENS, *command, *DEPARTURES.get(model, []), *source, "--threads", GIVEN.threads, "--output", output)
    print(f"{model} on {name}: {done.cpu_seconds:.0f} s of CPU", file=sys.stderr, flush=True)


def table(metric, models, sets):
    scores = {(decoder["name"], file.parent.parent.name): decoder["overall"]["metrics"].get(metric, {}).get("value")
              for file in GIVEN.results.glob("*/*/metrics.json") for decoder in json.loads(file.read_text())["decoders"]}
    print(f"\n| {metric} |", " | ".join(sets), "| mean |\n" + "|---" * (len(sets) + 2) + "|")
    for model in models:
        row = [scores.get((model, name)) for name in sets]
        if any(row):
            row.append(None if None in row else np.mean(row))
            print(f"| `{model}` |", " | ".join("" if value is None else f"{value:.3f}" for value in row), "|")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with a subfolder for each set")
    parser.add_argument("results", type=Path)
    parser.add_argument("--models", help=f"separated by commas; by default every decoder, {' and '.join(PEERS)}")
    parser.add_argument("--sets", help="separated by commas; by default all of the table")
    parser.add_argument("--small", action="store_true", help="the table of four small studies, and five cut to 300 trials a person")
    parser.add_argument("--threads", type=int, default=0)
    GIVEN = parser.parse_args()
    columns = SMALL if GIVEN.small else LARGE
    if GIVEN.sets and not set(GIVEN.sets.split(",")) <= set(columns):
        parser.error(f"The sets of this table are {','.join(columns)}.")
    GIVEN.results.mkdir(parents=True, exist_ok=True)
    rows = [model["name"] for model in json.loads(run(ERPLENS, "models", "--format", "json").output) if model["name"] not in FOR_SCALEOGRAMS] + PEERS
    for wanted in rows if GIVEN.models is None else filter(None, GIVEN.models.split(",")):
        for column in GIVEN.sets.split(",") if GIVEN.sets else columns:
            fill(column, wanted)
    table("auc", rows, columns)
    table("log_loss", rows, columns)
