#!/usr/bin/python3
"""What a PyTorch user would write, with the plain networks of test-data/networks.

torch_peer.py train EPOCHS.npz MODEL PASSES BATCH   five folds, trained as Alvarado-González et al. do; prints the AUC
torch_peer.py step EPOCHS.npz MODEL BATCH           prints the seconds that one step of training takes
torch_peer.py explain EPOCHS.npz OUT.npy            integrated gradients of an EEGNet in 50 steps, by plain autograd
"""
import copy
import sys
import time
import warnings
from pathlib import Path

import numpy as np
import torch
from sklearn.metrics import roc_auc_score
from sklearn.model_selection import StratifiedKFold, train_test_split

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "test-data" / "networks"))
import plain  # noqa: E402

DROPOUT = {"oclnn": 0.25, "eegnet-4-2": 0.25, "lensnet": 0.3, "bn3": 0.8, "cnn-r": 0.8, "cnn-r-manor": 0.8, "superlet-cnn": 0.1}
STEPS = 50


def fresh(name, channels, samples):
    """A network that starts as the papers' do in Keras, and its optimizer."""
    network = plain.build(name, channels, samples, 2, DROPOUT.get(name, 0.5))
    for layer in network:
        if getattr(layer, "weight", torch.zeros(0)).dim() > 1:
            torch.nn.init.xavier_uniform_(layer.weight)
            if layer.bias is not None:
                torch.nn.init.zeros_(layer.bias)
    return network.train(), torch.optim.Adam(network.parameters())


def step(name, network, adam, x, y):
    adam.zero_grad()
    plain.loss(name, network, x, y).backward()
    adam.step()
    plain.constrain(network)


def step_seconds(name, data, labels):
    network, adam = fresh(name, *data.shape[1:])
    x, y, times = torch.from_numpy(data / data.std()), torch.from_numpy(labels), []
    while len(times) < 3 or sum(times) < 0.5:
        start = time.perf_counter()
        step(name, network, adam, x, y)
        times.append(time.perf_counter() - start)
    return np.mean(times[1:])


def fold(name, data, labels, seen, unseen, passes, size):
    fitted, watched = train_test_split(seen, test_size=0.2, stratify=labels[seen], random_state=0)
    centre, spread = data[fitted].mean((0, 2), keepdims=True), data[fitted].std((0, 2), keepdims=True)
    x, y = torch.from_numpy((data - centre) / spread), torch.from_numpy(labels)
    network, adam = fresh(name, *x.shape[1:])
    least, best = np.inf, None
    for _ in range(passes):
        network.train()
        for batch in torch.from_numpy(np.random.permutation(fitted)).split(size):
            step(name, network, adam, x[batch], y[batch])
        with torch.no_grad():
            loss = plain.loss(name, network.eval(), x[watched], y[watched])
        if loss < least:
            least, best = loss, copy.deepcopy(network.state_dict())
    network.load_state_dict(best)
    with torch.no_grad():
        return roc_auc_score(labels[unseen], network(x[unseen]).softmax(1)[:, 1])


def explain(data, labels):
    network = plain.build("eegnet", *data.shape[1:], 2).requires_grad_(False)  # the weights' values cost nothing
    maps = []
    for x, y in zip(torch.from_numpy(data / data.std()).split(32), torch.from_numpy(labels).split(32)):
        total = torch.zeros_like(x)
        for step in range(STEPS):
            point = (x * (step + 0.5) / STEPS).requires_grad_()
            total += torch.autograd.grad(network(point).gather(1, y[:, None]).sum(), point)[0]
        maps.append(x * total / STEPS)
    return torch.cat(maps).numpy()


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    torch.manual_seed(0)
    np.random.seed(0)
    epochs = np.load(sys.argv[2])
    trials, classes = epochs["data"], epochs["labels"].astype(np.int64)
    if sys.argv[1] == "explain":
        np.save(sys.argv[3], explain(trials, classes))
    elif sys.argv[1] == "step":
        print(step_seconds(sys.argv[3], trials[:int(sys.argv[4])], classes[:int(sys.argv[4])]))
    else:
        splits = StratifiedKFold(5, shuffle=True, random_state=0).split(trials, classes)
        print(f"AUC {np.mean([fold(sys.argv[3], trials, classes, *split, *map(int, sys.argv[4:])) for split in splits]):.3f}")
