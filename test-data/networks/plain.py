"""Every network in its plain, layer-by-layer form, in PyTorch. Inputs are (trial, channel, time)."""
import math

import torch
from torch import nn


class Apply(nn.Module):
    def __init__(self, function):
        super().__init__()
        self.function = function

    def forward(self, x):
        return self.function(x)


def bounded(layer, norm):
    layer.max_norm = norm
    return layer


def same(taps, samples=1, stride=1):
    total = max(0, (samples - 1) // stride * stride + taps - samples)
    return nn.ConstantPad1d((total // 2, total - total // 2), 0)


def head(classes):
    """One sigmoid unit for two classes, written as the two logits with the same softmax."""
    if classes > 2:
        return [nn.LazyLinear(classes)]
    return [nn.LazyLinear(1), Apply(lambda z: torch.cat([-z / 2, z / 2], 1))]


IMAGE, MAPS = Apply(lambda x: x[:, None]), Apply(lambda x: x[:, :, 0])


def eegnet(c, k, drop, filters=8, taps=64, depth=2, pools=(4, 8), second=16):
    maps = filters * depth
    return [IMAGE, same(taps), nn.Conv2d(1, filters, (1, taps), bias=False), nn.BatchNorm2d(filters, 1e-3),
            bounded(nn.Conv2d(filters, maps, (c, 1), groups=filters, bias=False), 1), nn.BatchNorm2d(maps, 1e-3), MAPS,
            nn.ELU(), nn.AvgPool1d(pools[0]), drop, same(second), nn.Conv1d(maps, maps, second, groups=maps, bias=False),
            nn.Conv1d(maps, maps, 1, bias=False), nn.BatchNorm1d(maps, 1e-3), nn.ELU(), nn.AvgPool1d(pools[1]), drop,
            nn.Flatten(), bounded(nn.LazyLinear(k), 0.25)]


def lensnet(c, k, drop):
    """At 128 Hz. It takes every fourth output of EEGNet's two first convolutions."""
    return [IMAGE, same(32), nn.Conv2d(1, 8, (1, 32), bias=False), bounded(nn.Conv2d(8, 16, (c, 1), groups=8, bias=False), 1),
            Apply(lambda x: x[:, :, 0, ::4]), nn.BatchNorm1d(16, 1e-3), nn.ELU(), drop, same(8),
            nn.Conv1d(16, 16, 8, groups=16, bias=False), nn.Conv1d(16, 16, 1, bias=False), nn.BatchNorm1d(16, 1e-3), nn.ELU(),
            nn.AvgPool1d(2), drop, nn.Flatten(), nn.LazyLinear(k)]


def cecotti(c, k, filters, sigmoids):
    squash = Apply(lambda z: 1.7159 * torch.tanh(2 * z / 3))
    return [nn.Conv1d(c, filters, 1), squash, same(13), nn.Conv1d(filters, 50, 13), squash, nn.Flatten(),
            nn.LazyLinear(100), nn.Sigmoid(), nn.Linear(100, k)] + [nn.LogSigmoid()] * sigmoids


def cnn_r(c, k, drop, up, width):
    a, b, d, e = (round(n * width) for n in (96, 128, 2048, 4096))
    pool = nn.MaxPool1d(3, 2, ceil_mode=up)
    return [nn.Conv1d(c, a, 1), nn.ReLU(), pool, nn.Conv1d(a, b, 6), nn.ReLU(), pool, nn.Conv1d(b, b, 6), nn.ReLU(),
            nn.Flatten(), nn.LazyLinear(d), nn.ReLU(), drop, nn.Linear(d, e), nn.ReLU(), drop, nn.Linear(e, k)]


def deep(c, k, drop):
    layers = [IMAGE, bounded(nn.Conv2d(1, 25, (1, 5)), 2), bounded(nn.Conv2d(25, 25, (c, 1)), 2), MAPS]
    for maps in (25, 50, 100, 200):
        layers += [bounded(nn.Conv1d(maps // 2, maps, 5), 2)] if maps > 25 else []
        layers += [nn.BatchNorm1d(maps), nn.ELU(), nn.MaxPool1d(2), drop]
    return layers + [nn.Flatten(), bounded(nn.LazyLinear(k), 0.5)]


def oclnn(c, t, k, drop):
    taps = math.ceil(t / 15)
    extra, conv = 15 * taps - t, nn.Conv1d(c, 16, taps, taps)
    conv.l2 = 0.01
    return [nn.ConstantPad1d((extra // 2, extra - extra // 2), 0), conv, nn.ReLU(), drop, nn.Flatten(), nn.LazyLinear(k)]


def superlet_cnn(c, k, drop, width):
    layers = []
    for filters, taps in zip((1024, 1024, 1024, 1024, 512), (3, 5, 7, 11, 13)):
        layers += [nn.LazyConv1d(round(filters * width), taps), nn.ReLU(), drop]
    return layers + [nn.Flatten(), nn.LazyLinear(512), nn.ReLU(), nn.Linear(512, k)]


def build(name, c, t, k, dropout=0.0, width=None):
    drop = nn.Dropout(dropout)
    layers = {
        "lensnet": lambda: lensnet(c, k, drop),
        "eegnet": lambda: eegnet(c, k, drop),
        "eegnet-4-2": lambda: eegnet(c, k, drop, filters=4),
        "eegnet-borra": lambda: eegnet(c, k, drop, taps=51, depth=1, pools=(3, 6), second=17),
        "sepconv1d": lambda: [nn.Conv1d(c, c, 16, 8, 4, groups=c, bias=False), nn.Conv1d(c, 4, 1), nn.Tanh(),
                              nn.Flatten(), *head(k)],
        "fcnn": lambda: [nn.Flatten(), nn.LazyLinear(2), nn.Tanh(), *head(k)],
        "oclnn": lambda: oclnn(c, t, k, drop),
        "shallowconvnet": lambda: [
            IMAGE, bounded(nn.Conv2d(1, 40, (1, 13)), 2), bounded(nn.Conv2d(40, 40, (c, 1), bias=False), 2), MAPS,
            nn.BatchNorm1d(40), Apply(torch.square), nn.AvgPool1d(35, 7), Apply(lambda x: x.clamp(1e-7, 1e4).log()),
            drop, nn.Flatten(), bounded(nn.LazyLinear(k), 0.5)],
        "deepconvnet": lambda: deep(c, k, drop),
        "bn3": lambda: [nn.BatchNorm1d(c, 1e-3), nn.Conv1d(c, 16, 1), same(20, t, 20), nn.Conv1d(16, 16, 20, 20),
                        nn.BatchNorm1d(16, 1e-3), nn.ReLU(), nn.Flatten(), nn.LazyLinear(128), nn.Tanh(), drop,
                        nn.Linear(128, 128), nn.Tanh(), drop, *head(k)],
        "cnn1": lambda: cecotti(c, k, 10, True),
        "ucnn1": lambda: cecotti(c, k, 10, False),
        "cnn3": lambda: cecotti(c, k, 1, True),
        "ucnn3": lambda: cecotti(c, k, 1, False),
        "cnn-r": lambda: cnn_r(c, k, drop, False, width or 1),
        "cnn-r-manor": lambda: cnn_r(c, k, drop, True, width or 1),
        "superlet-cnn": lambda: superlet_cnn(c, k, drop, width or 1 / 32),
    }[name]()
    network = nn.Sequential(*layers)
    network.eval()(torch.zeros(2, c, t))  # gives the lazy layers their sizes
    return network


def loss(name, network, x, labels):
    """The training loss with its penalties."""
    first = network[0](x)
    logits = network[1:](first)
    if name in ("cnn1", "cnn3"):
        value = nn.functional.mse_loss(logits.exp(), nn.functional.one_hot(labels, logits.shape[1]).to(x.dtype))
    else:
        value = nn.functional.cross_entropy(logits, labels)
    if name.startswith("cnn-r"):
        value = value + 0.01 * first.diff(dim=2).square().sum() / len(x)
    for layer in network:
        if hasattr(layer, "l2"):
            value = value + layer.l2 * (layer.weight.square().sum() + layer.bias.square().sum())
    return value


def constrain(network):
    for layer in network:
        if hasattr(layer, "max_norm"):
            layer.weight.data = layer.weight.data.renorm(2, 0, layer.max_norm)
