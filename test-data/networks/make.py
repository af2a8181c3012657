#!/usr/bin/python3
"""Writes reference.json: what the plain networks compute in PyTorch, in double precision.

Inputs and weights come from a formula that the Java test repeats, so that only results are stored.
"""
import json
import warnings
from pathlib import Path

import numpy as np
import torch

import plain

TRIALS, STEPS = 6, 3
CASES = [(name, 5, 90, 2, "sgd") for name in (
    "eegnet", "eegnet-4-2", "eegnet-borra", "sepconv1d", "fcnn", "oclnn", "shallowconvnet", "deepconvnet", "bn3",
    "cnn1", "ucnn1", "cnn3", "ucnn3", "cnn-r", "cnn-r-manor", "superlet-cnn")] + [
    ("eegnet", 3, 300, 3, "sgd"), ("eegnet", 2, 33, 2, "sgd"), ("sepconv1d", 3, 50, 3, "adam"),
    ("fcnn", 3, 50, 3, "adamw"), ("lensnet", 5, 90, 2, "sgd"), ("lensnet", 3, 301, 3, "sgd")]


def pattern(count, salt):
    """Values spread over -1 to 1, from integer arithmetic alone."""
    i = np.arange(count, dtype=np.int64) + 1000 * salt + 1
    return torch.tensor((i * i % 10007 * 7919 + i * 104729) % 2001 / 1000 - 1)


def arrays(network):
    return {name: value for name, value in network.state_dict().items() if "num_batches" not in name}


def fill(network):
    for salt, (name, value) in enumerate(arrays(network).items()):
        values = pattern(value.numel(), salt + 1).reshape(value.shape)
        if value.ndim > 1:
            value.copy_(values * np.sqrt(3 / value[0].numel()))
        else:
            value.copy_(values * 0.3 + (1 if name.endswith(("weight", "running_var")) else 0))


def probes(values):
    """Up to 24 evenly spaced values."""
    flat = values.detach().flatten()
    return [float(f"{v:.7g}") for v in flat[::max(1, -(-len(flat) // 24))].tolist()]


def gradient(network, x, labels):
    x = x.clone().requires_grad_()
    return torch.autograd.grad(network(x)[range(TRIALS), labels].sum(), x)[0]


def case(name, channels, samples, classes, optimizer):
    width = 1 / 16 if name.startswith("cnn-r") else None
    network = plain.build(name, channels, samples, classes, width=width).double()
    fill(network)
    x = pattern(TRIALS * channels * samples, 0).reshape(TRIALS, channels, samples) * 2 + 0.5
    labels = torch.arange(TRIALS) % classes
    places, shares = np.polynomial.legendre.leggauss(8)
    path = sum(share / 2 * gradient(network, 0.25 + (place + 1) / 2 * (x - 0.25), labels) for place, share in zip(places, shares))
    result = dict(model=name, channels=channels, samples=samples, classes=classes, optimizer=optimizer, width=width,
                  logits=probes(network(x)), gradient=probes(gradient(network, x, labels)), integrated=probes(path * (x - 0.25)))
    result["training_logits"] = probes(network.train()(x))
    fill(network)
    plain.loss(name, network, x, labels).backward()
    result["weight_gradients"] = [probes(weight.grad) for weight in network.parameters()]
    fill(network)
    steps = {"sgd": lambda *a, **k: torch.optim.SGD(*a, momentum=0.9, **k), "adam": torch.optim.Adam,
             "adamw": torch.optim.AdamW}[optimizer](network.parameters(), lr=0.01, weight_decay=0.1)
    for _ in range(STEPS):
        steps.zero_grad()
        plain.loss(name, network, x, labels).backward()
        steps.step()
        plain.constrain(network)
    result["trained_logits"] = probes(network.eval()(x))
    return result


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    lines = ",\n".join(json.dumps(case(*row), separators=(",", ":")) for row in CASES)
    Path(__file__).with_name("reference.json").write_text(f"[\n{lines}\n]\n")
