"""From a recording, through MNE and ONNX Runtime, to the probabilities of `erplens predict`.

    python predict_with_onnx.py p300.onnx sub-02_raw.fif > probabilities.csv

It does the default preprocessing, with a trial at every annotation. It refuses a model that needs more.
"""
import json
import sys

import mne
import numpy as np
import onnxruntime
from scipy.signal import sosfiltfilt

session = onnxruntime.InferenceSession(sys.argv[1])
model = {key: json.loads(text) for key, text in session.get_modelmeta().custom_metadata_map.items()}
raw = mne.io.read_raw(sys.argv[2], verbose="error")
rate, channels = raw.info["sfreq"], model["channels"]

for step in model["steps"]:
    if step["name"] not in ("notch", "filter", "resample", "epoch", "uncalibrated", "simulate"):
        sys.exit(f"Add this step to the program: {step['sentence']}")
if not np.isclose(rate, model["filter_rate_hz"]):
    sys.exit(f"The filters are for {model['filter_rate_hz']} Hz. Design them anew from model['preprocessing'].")
if set(raw.info["bads"]) & set(channels) or any(text.upper().startswith("BAD") for text in raw.annotations.description):
    sys.exit("Repair the bad channels and cut out the bad stretches first.")

eeg = raw.get_data(picks=channels) * 1e6
for sections in model["filters"]:
    eeg = sosfiltfilt(sections, eeg)

# Resampling: each sample of a trial is a weighted mean of the recorded samples around its time.
stretch = max(1, rate / model["rate_hz"])
times = np.arange(session.get_inputs()[0].shape[2]) / model["rate_hz"] + model["window_seconds"][0]
reach = np.arange(-int(10 * stretch), int(10 * stretch) + 2)

print("onset", "event", *(f"p_{name}" for name in model["classes"]), sep=",")
for onset, event in zip(raw.annotations.onset - raw.first_time, raw.annotations.description):
    places = ((onset if stretch > 1 else np.round(onset * rate) / rate) + times)[:, None] * rate
    if places[0] < 0 or places[-1] > raw.n_times - 1:
        continue
    near = np.floor(places).astype(int) + reach
    inside = 1 - ((near - places) / (10 * stretch)) ** 2
    weights = np.sinc((near - places) / stretch) * np.i0(5 * np.sqrt(inside.clip(0))) * (inside >= 0)
    trial = (eeg[:, near.clip(0, raw.n_times - 1)] * weights).sum(2) / weights.sum(1)
    probabilities, = session.run(["probabilities"], {"eeg": trial[None].astype(np.float32)})
    print(round(onset, 6), event, *probabilities[0], sep=",")
