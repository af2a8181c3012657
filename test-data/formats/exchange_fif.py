#!/usr/bin/python3
"""Has MNE read the FIF files that ERP Lens wrote, and write averages for ERP Lens to read.

FifTest holds the writer to the bytes of ours*.fif. After changing the writer, run that test with
-Derplens.rewrite, and then this script. The samples are those of make_samples.py.
"""
from pathlib import Path

import mne
import numpy as np
from numpy.testing import assert_allclose

HERE = Path(__file__).resolve().parent
DATA = ((7 * np.arange(300) + 13 * np.arange(4)[:, None]) % 101 - 50) / 2 * 1e-6
EPOCHS = np.array([DATA[:, sample - 10:sample + 30] for sample in (50, 120, 210)])

raw = mne.io.read_raw_fif(HERE / "ours_raw.fif")
epochs = mne.read_epochs(HERE / "ours-epo.fif")
averages = mne.read_evokeds(HERE / "ours-ave.fif")
for info in raw.info, epochs.info, averages[0].info:
    assert info["ch_names"] == ["Fz", "Cz", "Pz", "Auge links, Höhe: oben"] and info["bads"] == ["Cz"]
    assert info.get_channel_types() == ["eeg"] * 3 + ["eog"]
    assert (info["sfreq"], info["highpass"], info["lowpass"]) == (100, .5, 20)
    places = info.get_montage().get_positions()["ch_pos"]
    assert_allclose([places[name] / .095 for name in ("Fz", "Cz", "Pz")], [[0, .5 ** .5, .5 ** .5], [0, 0, 1], [.6, -.8, 0]], atol=1e-6)

assert_allclose(raw.get_data(), DATA, atol=1e-12)
assert list(raw.annotations.description) == ["a:1", "rare", "BAD boundary", "EDGE boundary", "a:1"]
assert_allclose([raw.annotations.onset, raw.annotations.duration], [[.5, 1.2, 2, 2, 2.1], [0, .25, 0, 0, 0]], atol=1e-6)
if hasattr(raw.annotations, "extras"):  # since MNE 1.10
    assert raw.annotations.extras[1] == {"rt": .4}

assert_allclose(epochs.get_data(), EPOCHS, atol=1e-12)
assert epochs.tmin == -.1 and epochs.event_id == {"rare": 1, "a:1": 2}
assert epochs.events.tolist() == [[50, 0, 2], [120, 0, 1], [160, 0, 2]]
assert list(epochs.metadata.subject) == ["007", "007", "仰"] and list(epochs.metadata.onset) == [.5, 1.2, .1]
assert_allclose(epochs.metadata.rt, [np.nan, .4, np.nan])

assert_allclose([average.data for average in averages], EPOCHS, atol=1e-12)
assert [(one.comment, one.nave) for one in averages] == [("s1/a:1", 40), ("s1/rare", 8), ("s2/a:1", 31)]
assert_allclose(averages[0].times[[0, -1]], [-.1, .29])

info = mne.create_info(["Fz", "Cz", "Pz", "VEOG"], 100, ["eeg"] * 3 + ["eog"])
sets = [mne.EvokedArray(data, info, -.1, label, count) for data, label, count in zip(EPOCHS, "121", (40, 8, 31))]
sets.insert(1, mne.EvokedArray(abs(EPOCHS[0]), info, -.1, "1", 40, kind="standard_error"))
mne.write_evokeds(HERE / "means-ave.fif", sets, overwrite=True)
