#!/usr/bin/env python3
"""Writes reference.npz: what SciPy and MNE make of a small seeded signal."""
from pathlib import Path

import mne
import numpy as np
from scipy import signal, stats

RATE = 250
NAMES = "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2".split()
mne.set_log_level("error")
random = np.random.default_rng(4)
out = {}

wave = (np.cumsum(random.normal(size=1500)) + 5 * random.normal(size=1500) + 40).astype(np.float32)
out["wave"] = wave
wave = wave.astype(float)
for name, order, edges, kind in [
    ("band", 4, (0.5, 20), "bandpass"),
    ("narrow_band", 3, (0.01, 45), "bandpass"),
    ("high", 4, 0.1, "highpass"),
    ("low", 5, 30, "lowpass"),
]:
    out[name] = signal.sosfiltfilt(signal.butter(order, edges, kind, fs=RATE, output="sos"), wave)
out["notch"] = signal.filtfilt(*signal.iirnotch(50, 30, RATE), wave)
for rate in (125, 128, 100, 400):
    out[f"rate_{rate}"] = signal.resample_poly(wave, rate, RATE, padtype="antireflect")
out["deviation"] = np.array([stats.median_abs_deviation(wave)])

raw = mne.io.RawArray(wave[None], mne.create_info(["Cz"], RATE, "eeg"))
events = np.array([[20, 0, 1], [301, 0, 1], [777, 0, 1], [1400, 0, 1]])
for name, options in [("epochs", {}), ("epochs_detrended", {"detrend": 1})]:
    # MNE includes the window's last sample, and drops the first and last event for lack of room.
    out[name] = mne.Epochs(raw, events, tmin=-0.2, tmax=0.8 - 1 / RATE, baseline=(-0.2, 0), **options).get_data()

places = mne.channels.make_standard_montage("easycap-M1").get_positions()["ch_pos"]
info = mne.create_info(NAMES, RATE, "eeg")
info.set_montage(mne.channels.make_dig_montage({name: places[name] for name in NAMES}, coord_frame="head"))
scalp = (10 * random.normal(size=(len(NAMES), 20))).astype(np.float32)
out["scalp"] = scalp
out["positions"] = np.array([places[name] for name in NAMES])
raw = mne.io.RawArray(scalp.astype(float), info)
raw.info["bads"] = ["C3", "O2"]
out["interpolated"] = raw.interpolate_bads(origin=(0, 0, 0)).get_data()
raw = mne.add_reference_channels(mne.io.RawArray(scalp.astype(float), mne.create_info(NAMES, RATE, "eeg")), "CPz")
out["average"] = raw.set_eeg_reference("average").get_data()

np.savez(Path(__file__).with_name("reference.npz"), **{k: np.ascontiguousarray(v, np.float32) for k, v in out.items()})
with open(Path(__file__).with_name("positions.tsv"), "w") as table:
    for name in mne.channels.make_standard_montage("standard_1005").ch_names:
        direction = places[name] / np.linalg.norm(places[name]) if name in places else ()
        print(name, *(f"{part:.4f}" for part in direction), sep="\t", file=table)
