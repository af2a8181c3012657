#!/usr/bin/python3
"""Measures decoders of scaleograms.

  scaleograms.py accuracy DATA RESULTS   the mean AUC on public recordings, with the defaults of --freqs
  scaleograms.py recipe RESULTS          how many simulated trials the recipe marochko2024 needs
"""
import json
import sys
from pathlib import Path

import numpy as np

sys.dont_write_bytecode = True
import datasets  # noqa: E402
from measure import ERPLENS, run  # noqa: E402

ERP = ["--freqs", "2:30:15", "--time-points", 64]
SETS = {"physionet-hands": ["--window", "0.5:3.5", "--freqs", "8:30:8", "--time-points", 48],
        "guess-the-number": ERP, "itba-errp": ERP, "muse-n170": ERP}
MODELS = ["powernet", "lda", "lensnet", "superlet-cnn"]
SPLITS = 5


def areas(output, *words):
    """Each decoder's AUC. A result folder that is there already is read as it is."""
    if not (output / "metrics.json").exists():
        run(ERPLENS, "compare", *words, "--output", output)
    decoders = json.loads((output / "metrics.json").read_text())["decoders"]
    return {one["name"]: one["overall"]["metrics"]["auc"]["value"] for one in decoders}


def accuracy(data, results):
    print("| data |", " | ".join(f"`{model}`" for model in MODELS), "|\n" + "|---" * (len(MODELS) + 1) + "|")
    for name, options in SETS.items():
        found = areas(results / name, *datasets.options(data, name), *options, "--models", ",".join(MODELS))
        print(f"| `{name}` |", " | ".join(f"{found[model]:.3f}" for model in MODELS), "|", flush=True)


def plain_network(power, labels, seed):
    """The AUC of the narrow network in PyTorch, on one balanced split as the recipe makes it."""
    import torch
    from sklearn.metrics import roc_auc_score
    torch.set_num_threads(1)
    torch.manual_seed(seed)
    random = np.random.default_rng(seed)
    kept = random.permutation(np.r_[np.flatnonzero(labels), random.choice(np.flatnonzero(~labels), labels.sum(), replace=False)])
    training, validation, test = np.split(kept, [int(0.65 * len(kept)), int(0.8 * len(kept))])
    x = torch.tensor((power - power[training].mean((0, 2))[:, None]) / power[training].std((0, 2))[:, None])
    y = torch.tensor(labels).long()
    layers = []
    for maps, filters, taps in zip((x.shape[1], 32, 32, 32, 32), (32, 32, 32, 32, 16), (3, 5, 7, 11, 13)):
        layers += [torch.nn.Conv1d(maps, filters, taps), torch.nn.ReLU(), torch.nn.Dropout(0.1)]
    network = torch.nn.Sequential(*layers, torch.nn.Flatten(), torch.nn.Linear(16 * (x.shape[2] - 34), 512), torch.nn.ReLU(), torch.nn.Linear(512, 2))
    for layer in network:
        if hasattr(layer, "weight"):  # As Keras starts them, and so do we.
            torch.nn.init.xavier_uniform_(layer.weight)
            torch.nn.init.zeros_(layer.bias)
    optimizer = torch.optim.Adam(network.parameters(), 1e-3)
    best, best_pass, area = np.inf, 0, np.nan
    for number in range(100):
        network.train()
        for batch in np.array_split(random.permutation(training), len(training) // 32):
            optimizer.zero_grad()
            torch.nn.functional.cross_entropy(network(x[batch]), y[batch]).backward()
            optimizer.step()
        network.eval()
        with torch.no_grad():
            loss = torch.nn.functional.cross_entropy(network(x[validation]), y[validation]).item()
            if loss < best - 1e-4:
                best, best_pass, area = loss, number, roc_auc_score(labels[test], network(x[test]).diff().ravel())
        if number - best_pass >= 10:
            break
    return area


def recipe(results):
    print("| people | targets | `superlet-cnn` | the same in PyTorch | `lda` | `powernet` |\n" + "|---" * 6 + "|")
    for people in 4, 12, 36:
        study, file = results / f"study-{people}", results / f"study-{people}.npz"
        if not file.exists():
            run(ERPLENS, "simulate", "--output", study, "--subjects", people, "--montage", 8, "--rate", 128, "--distractors", "false")
            run(ERPLENS, "epoch", "--recipe", "marochko2024", "--input", study, "--classes", "standard;target", "--resample", 128,
                "--ica", "none", "--output", file)
        common = ["--input", file, "--scheme", "pooled-holdout", "--test-share", 0.2, "--balance-first"]
        ours = [areas(results / f"recipe-{people}-{seed}", *common, "--models", "superlet-cnn,lda,powernet", "--seed", seed)
                for seed in range(SPLITS)]
        stored = np.load(file)
        labels = stored["labels"] == "target"
        peer = [plain_network(stored["data"][:, 0], labels, seed) for seed in range(SPLITS)]
        columns = [[one["superlet-cnn"] for one in ours], peer, [one["lda"] for one in ours], [one["powernet"] for one in ours]]
        print(f"| {people} | {labels.sum()} |", " | ".join(f"{np.mean(one):.2f} ± {np.std(one, ddof=1):.2f}" for one in columns), "|", flush=True)


if __name__ == "__main__":
    task = {("accuracy", 4): accuracy, ("recipe", 3): recipe}.get((*sys.argv[1:2], len(sys.argv)))
    if task is None:
        sys.exit(__doc__)
    Path(sys.argv[-1]).mkdir(parents=True, exist_ok=True)
    task(*map(Path, sys.argv[2:]))
