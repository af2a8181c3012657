"""Reads a BDF file and cuts it by MNE: epochs.py RECORDING.bdf OUT.npz"""
import sys

import mne
import numpy as np

mne.set_log_level("ERROR")
raw = mne.io.read_raw_bdf(sys.argv[1], preload=True)
epochs = mne.Epochs(raw, mne.find_events(raw, mask=0xFFFF), tmin=0, tmax=383 / 512, baseline=None, picks="eeg", preload=True)
np.savez(sys.argv[2], data=epochs.get_data(units="uV").astype("f4"), labels=epochs.events[:, 2])
