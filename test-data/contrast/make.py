"""Writes reference.json: the contrast of Solon et al. (2019) on made-up trials, by NumPy and SciPy."""
import json
import pathlib

import numpy as np
from scipy import stats

random = np.random.default_rng(8)
subject = np.repeat(np.arange(4), 40)
target = np.tile(np.arange(40) % 2 == 0, 4)
load = np.where(random.random(160) < 0.45, "high", "low")
rt = np.round(random.lognormal(-0.8, 0.3, 160), 3)
value = np.round(random.normal(subject + target * np.where(load == "low", 1.0, 0.6), 1), 4)

relative = value - np.array([value[(subject == s) & ~target].mean() for s in subject])
low, high = (target & (load == name) for name in ("low", "high"))
low_means, high_means = ([relative[chosen & (subject == s)].mean() for s in range(4)] for chosen in (low, high))
group_means = [relative[target & (subject == s)].mean() for s in range(4)]
shape, _, scale = stats.lognorm.fit(rt[low], floc=0)
grid = np.linspace(0.1, 1, 900001)
mode = grid[stats.lognorm.pdf(grid, shape, 0, scale).argmax()]

tests = {
    "pooled": stats.ttest_ind(relative[low], relative[high], alternative="greater"),
    "pooled_two_tailed": stats.ttest_ind(relative[low], relative[high]),
    "paired": stats.ttest_rel(low_means, high_means, alternative="greater"),
    "groups": stats.ttest_ind(group_means[2:], group_means[:2]),
}
reference = {
    "subject": subject.tolist(),
    "target": target.tolist(),
    "load": load.tolist(),
    "rt": rt.tolist(),
    "value": value.tolist(),
    "tests": {name: [result.statistic, result.pvalue] for name, result in tests.items()},
    "terciles": np.digitize(rt[target], np.quantile(rt[target], [1 / 3, 2 / 3])).tolist(),
    "mode": mode,
    "low_mean": relative[low].mean(),
    "low_error": stats.sem(relative[low]),
}
pathlib.Path(__file__).with_name("reference.json").write_text(json.dumps(reference) + "\n")
