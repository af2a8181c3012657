#!/usr/bin/python3
"""Times the matrix of temporal generalization against MNE's, each as a whole process, and compares their scores.

Usage: benchmarks/timecourse.py [SUBJECTS]
Both read the same epochs of a simulated speller session, 1,080 trials of 64 channels, and fit the same LDA on the same five purged blocks.
The study of SUBJECTS people, by default 20, is that session with other noise added for each. ERP Lens also tests its
clusters, which decodes everything once more, and draws its report. MNE only scores, with a process for each core.
"""
import sys
import tempfile
from pathlib import Path

import numpy as np
from measure import ERPLENS, run


def peer(source, target):
    import mne
    from joblib.externals.loky import get_reusable_executor
    from mne.decoding import GeneralizingEstimator, cross_val_multiscore
    from sklearn.discriminant_analysis import LinearDiscriminantAnalysis

    mne.set_log_level("error")
    file = dict(np.load(source))
    seconds, maps = file["data"].shape[2] / file["sfreq"], []
    for subject in dict.fromkeys(file["subject"]):
        own = file["subject"] == subject
        onsets = file["onsets"][own] + 1e4 * np.unique(file["run"][own], return_inverse=True)[1]
        folds = [(np.flatnonzero(np.abs(onsets[:, None] - onsets[test]).min(1) > seconds + 1e-6), test)
                 for test in np.array_split(np.arange(own.sum()), 5)]
        lda = GeneralizingEstimator(LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto"), scoring="roc_auc")
        maps.append(cross_val_multiscore(lda, file["data"][own].astype(float), file["labels"][own] == "target",
                                         cv=folds, n_jobs=-1).mean(0))
    np.save(target, maps)
    get_reusable_executor().shutdown(wait=True)  # Only workers that have ended count in the CPU time.


def study(session, subjects, target):
    file, random = np.load(session), np.random.default_rng(1)
    noise = 0.3 * file["data"].std()
    np.savez(target, sfreq=file["sfreq"], tmin=file["tmin"], ch_names=file["ch_names"],
             data=np.concatenate([file["data"] + noise * random.standard_normal(file["data"].shape, np.float32)
                                  for _ in range(subjects)]),
             subject=np.repeat([f"s{number:02}" for number in range(subjects)], len(file["labels"])),
             **{name: np.tile(file[name], subjects) for name in ("labels", "onsets", "run")})


def main(subjects):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        run(ERPLENS, "simulate", "--subjects", 1, "--montage", "10-10", "--rate", 240, "--trials", 1080, "--interval", 0.2,
            "--distractors", "false", "--output", folder / "raw")
        run(ERPLENS, "epoch", "--input", folder / "raw", "--output", folder / "session.npz")
        study(folder / "session.npz", subjects, folder / "study.npz")
        print("| input | MNE, wall | ours, wall | ratio | MNE, CPU | ours, CPU | ratio | largest difference in AUC |")
        print("|---" * 8 + "|")
        for file, title in ("session", "one session"), ("study", f"{subjects} subjects"):
            source = folder / f"{file}.npz"
            ours = run(ERPLENS, "timecourse", "--input", source, "--generalize", "--output", folder / file)
            theirs = run(sys.executable, __file__, "--peer", source, folder / "mne.npy")
            gap = np.abs(np.load(folder / file / "generalization.npz")["auc"] - np.load(folder / "mne.npy")).max()
            print(f"| {title} | {theirs.seconds:.1f} s | {ours.seconds:.1f} s | {theirs.seconds / ours.seconds:.1f} "
                  f"| {theirs.cpu_seconds:.1f} s | {ours.cpu_seconds:.1f} s | {theirs.cpu_seconds / ours.cpu_seconds:.1f} "
                  f"| {gap:.5f} |", flush=True)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--peer"]:
        peer(*sys.argv[2:])
    else:
        main(int(sys.argv[1]) if len(sys.argv) > 1 else 20)
