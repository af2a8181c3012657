#!/usr/bin/python3
"""What a PyTorch user would write, on every core, with the plain networks of test-data/networks.

torch_peer.py train EPOCHS.npz MODEL PASSES   five folds, trained as Alvarado-González et al. do; prints the AUC
torch_peer.py explain EPOCHS.npz OUT.npy      integrated gradients of an EEGNet in 50 steps, by plain autograd
"""
import sys
import warnings
from pathlib import Path

import numpy as np
import torch
from sklearn.metrics import roc_auc_score
from sklearn.model_selection import StratifiedKFold, train_test_split

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "test-data" / "networks"))
import plain  # noqa: E402

DROPOUT = {"oclnn": 0.25, "eegnet-4-2": 0.25, "bn3": 0.8, "cnn-r": 0.8, "cnn-r-manor": 0.8, "superlet-cnn": 0.1}
BATCH, STEPS = 256, 50


def fold(name, data, labels, seen, unseen, passes):
    fitted, watched = train_test_split(seen, test_size=0.2, stratify=labels[seen], random_state=0)
    centre, spread = data[fitted].mean((0, 2), keepdims=True), data[fitted].std((0, 2), keepdims=True)
    x, y = torch.from_numpy((data - centre) / spread), torch.from_numpy(labels)
    network = plain.build(name, *x.shape[1:], 2, DROPOUT.get(name, 0.5))
    adam = torch.optim.Adam(network.parameters())
    for _ in range(passes):
        network.train()
        for batch in torch.from_numpy(np.random.permutation(fitted)).split(BATCH):
            adam.zero_grad()
            plain.loss(name, network, x[batch], y[batch]).backward()
            adam.step()
            plain.constrain(network)
        with torch.no_grad():
            plain.loss(name, network.eval(), x[watched], y[watched])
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
    else:
        splits = StratifiedKFold(5, shuffle=True, random_state=0).split(trials, classes)
        print(f"AUC {np.mean([fold(sys.argv[3], trials, classes, *split, int(sys.argv[4])) for split in splits]):.3f}")
