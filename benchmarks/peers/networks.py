"""What a PyTorch user would write, with the layer-by-layer networks of test-data/networks.

networks.py train EPOCHS.npz MODEL BATCH PASSES FOLDS   shuffled folds; prints the mean AUC
networks.py step EPOCHS.npz MODEL BATCH                 prints the seconds that one step of training takes
networks.py explain EPOCHS.npz TRIALS OUT.npy           integrated gradients of an EEGNet; prints the seconds of that alone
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

import cores

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "test-data" / "networks"))
import plain  # noqa: E402

warnings.simplefilter("ignore")
DROPOUT = {"oclnn": 0.25, "eegnet-4-2": 0.25, "lensnet": 0.3, "bn3": 0.8, "cnn-r": 0.8, "cnn-r-manor": 0.8, "superlet-cnn": 0.1}


def fresh(name, channels, samples):
    """A network that starts as the papers' do in Keras."""
    network = plain.build(name, channels, samples, 2, DROPOUT.get(name, 0.5))
    if name == "lensnet":  # The plain form drops three of four outputs; the peer need not compute them.
        network[2].stride, network[4] = (1, 4), plain.MAPS
    for layer in network:
        if getattr(layer, "weight", torch.zeros(0)).dim() > 1:
            # Keras counts a depthwise kernel's fans as if it had all the inputs, and one group's outputs.
            groups, weight = getattr(layer, "groups", 1), layer.weight
            bound = (6 / (weight[0, 0].numel() * (weight.shape[1] * groups + weight.shape[0] / groups))) ** 0.5
            torch.nn.init.uniform_(weight, -bound, bound)
            if layer.bias is not None:
                torch.nn.init.zeros_(layer.bias)
    return network.train()


def step(network, optimizer, loss):
    optimizer.zero_grad(set_to_none=True)
    loss.backward()
    optimizer.step()
    plain.constrain(network)  # the published max-norm bounds


def robustly_scaled(data, training):
    median = np.median(data[training], axis=(0, 2), keepdims=True)
    scaled = ((data - median) / (1.4826 * np.median(np.abs(data[training] - median), axis=(0, 2), keepdims=True))).clip(-4, 4)
    return (scaled / np.maximum(1, (scaled ** 2).mean(2, keepdims=True)) ** 0.25).astype(np.float32)


def fit_lensnet(data, labels, training, passes=80, size=64):
    """The network and its input, trained as docs/decoders.md says."""
    x, y = torch.from_numpy(robustly_scaled(data, training)), torch.from_numpy(labels)
    network = fresh("lensnet", *x.shape[1:])
    optimizer = torch.optim.AdamW(network.parameters(), weight_decay=0.01, foreach=True)
    cycle = torch.optim.lr_scheduler.OneCycleLR(optimizer, 0.03, passes * -(-len(training) // size), cycle_momentum=False)
    weights = 1 / torch.bincount(y[training]).float()
    shifted = torch.nn.functional.pad(x, (2, 2), "replicate").unfold(2, x.shape[2], 1)  # by up to 16 ms
    for _ in range(passes):
        for batch in torch.from_numpy(training)[torch.randperm(len(training))].split(size):
            logits = network(shifted[batch, :, torch.randint(5, batch.shape)])
            step(network, optimizer, torch.nn.functional.cross_entropy(logits, y[batch], weights))
            cycle.step()
    return network.eval(), x


def fit_as_alvarado(name, data, labels, seen, passes, size):
    """The network at its best validation loss, and its input."""
    fitted, watched = train_test_split(seen, test_size=0.2, stratify=labels[seen], random_state=0)
    x = torch.from_numpy((data - data[fitted].mean((0, 2), keepdims=True)) / data[fitted].std((0, 2), keepdims=True))
    y, network = torch.from_numpy(labels), fresh(name, *x.shape[1:])
    optimizer, least, best = torch.optim.Adam(network.parameters(), foreach=True), np.inf, None
    for _ in range(passes):
        network.train()
        for batch in torch.from_numpy(fitted)[torch.randperm(len(fitted))].split(size):
            step(network, optimizer, plain.loss(name, network, x[batch], y[batch]))
        with torch.no_grad():
            loss = plain.loss(name, network.eval(), x[watched], y[watched])
        if loss < least:
            least, best = loss, copy.deepcopy(network.state_dict())
    network.load_state_dict(best)
    return network, x


def log_odds(network, x):
    with torch.no_grad():
        return network(x).diff()[:, 0].numpy()


def integrated_gradients(network, trials, labels, steps):
    """Of the log-odds of each trial's own class, from a baseline of zeros."""
    network.eval().requires_grad_(False)
    places, weights = np.polynomial.legendre.leggauss(steps)
    maps = []
    for x, y in zip(trials.split(32), torch.from_numpy(labels).split(32)):
        total = torch.zeros_like(x)
        for place, weight in zip(places, weights):
            point = (x * ((place + 1) / 2)).requires_grad_()
            total += weight / 2 * torch.autograd.grad((network(point).diff()[:, 0] * (2 * y - 1)).sum(), point)[0]
        maps.append(x * total)
    return torch.cat(maps).numpy()


def fold_auc(job):
    number, (seen, unseen) = job
    torch.manual_seed(number)
    name, size, passes = sys.argv[3], int(sys.argv[4]), int(sys.argv[5])
    network, x = (fit_lensnet(DATA, LABELS, seen, passes, size) if name == "lensnet"
                  else fit_as_alvarado(name, DATA, LABELS, seen, passes, size))
    return roc_auc_score(LABELS[unseen], log_odds(network, x[unseen]))


def step_seconds(name, size):
    network, times = fresh(name, *DATA.shape[1:]), []
    optimizer = torch.optim.Adam(network.parameters(), foreach=True)
    x, y = torch.from_numpy(DATA[:size] / DATA.std()), torch.from_numpy(LABELS[:size])
    while len(times) < 4 or sum(times) < 0.5:
        start = time.perf_counter()
        step(network, optimizer, plain.loss(name, network, x, y))
        times.append(time.perf_counter() - start)
    return np.median(times[1:])


def explain_some(trials):
    # An untrained network costs as much as a trained one.
    return integrated_gradients(fresh("eegnet", *DATA.shape[1:]), torch.from_numpy(DATA[trials] / 10), LABELS[trials], 50)


if __name__ == "__main__":
    epochs = np.load(sys.argv[2])
    DATA, LABELS = epochs["data"], (epochs["labels"] == "target").astype(np.int64)
    if sys.argv[1] == "explain":
        started, wanted = time.perf_counter(), int(sys.argv[3])
        np.save(sys.argv[4], np.concatenate(cores.each(explain_some, np.array_split(np.arange(wanted), -(-wanted // 32)))))
        print(time.perf_counter() - started)
    elif sys.argv[1] == "step":
        print(step_seconds(sys.argv[3], int(sys.argv[4])))
    else:
        splits = StratifiedKFold(int(sys.argv[6]), shuffle=True, random_state=0).split(DATA, LABELS)
        print(np.mean(cores.each(fold_auc, list(enumerate(splits)))))
    cores.leave()
