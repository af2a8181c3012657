"""Writes reference.json: SciPy's clustering and MNE's cluster permutation test on seeded data."""
import json
from pathlib import Path

import mne
import numpy as np
from scipy import sparse, stats
from scipy.cluster import hierarchy
from scipy.spatial.distance import pdist

rng = np.random.default_rng(7)

curves = rng.normal(size=(14, 12)).cumsum(axis=1).astype(np.float32)
linkage = hierarchy.linkage(pdist(curves.astype(float), "correlation"), "complete")

subjects, rows, samples = 8, 4, 20
maps = rng.normal(size=(subjects, rows, samples)).astype(np.float32)
maps[:, 1:3, 8:12] += 1.1
_, clusters, p_values, _ = mne.stats.permutation_cluster_1samp_test(
    maps.astype(float).transpose(0, 2, 1),
    threshold=stats.t.ppf(0.95, subjects - 1),
    tail=1,
    n_permutations="all",
    adjacency=sparse.coo_matrix(np.eye(rows, k=1) + np.eye(rows, k=-1)),
    verbose=False,
)

reference = {
    "curves": curves.tolist(),
    "linkage": linkage[:, :3].tolist(),
    "four_clusters": hierarchy.fcluster(linkage, 4, "maxclust").tolist(),
    "maps": maps.reshape(subjects, -1).tolist(),
    "cluster_cells": [sorted((row * samples + time).tolist()) for time, row in clusters],
    "cluster_p": p_values.tolist(),
}
Path(__file__).with_name("reference.json").write_text(json.dumps(reference) + "\n")
