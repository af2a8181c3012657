"""Superlets by SciPy, with one FFT convolution for each trial and wavelet (Moca et al. 2021).

superlets.py EPOCHS.npz TRIALS OUT.npy   1 to 30 Hz in 59 steps, 5 cycles, order 8; prints the seconds of that alone
"""
import sys
import time

import numpy as np
from scipy import signal

import cores

CYCLES, ORDER = 5, 8


def morlet(hertz, cycles, rate):
    """It spans six deviations, and its Gaussian sums to 1."""
    side = round(6 * cycles / (5 * hertz) * rate) // 2
    gaussian = signal.windows.gaussian(2 * side + 1, side / 3)
    return gaussian / gaussian.sum() * np.exp(2j * np.pi * hertz / rate * np.arange(-side, side + 1))


def power_at(hertz):
    product = np.ones(TRIALS.shape)
    for multiple in range(1, ORDER + 1):
        wavelet = morlet(hertz, CYCLES * multiple, RATE)
        product *= [2 * np.abs(signal.fftconvolve(trial, wavelet, "same")) ** 2 for trial in TRIALS]
    return (product ** (1 / ORDER)).astype(np.float32)


if __name__ == "__main__":
    epochs = np.load(sys.argv[1])
    TRIALS, RATE = epochs["data"][:int(sys.argv[2]), 0].astype(float), float(epochs["sfreq"])
    started = time.perf_counter()
    np.save(sys.argv[3], np.stack(cores.each(power_at, np.linspace(1, 30, 59)), axis=1))
    print(time.perf_counter() - started)
