#!/usr/bin/python3
"""Makes a small unbalanced study, and what R's afex and MNE find in it. Run it in this folder."""
import subprocess

import mne
import numpy as np
import pandas as pd
from scipy import sparse, stats

random = np.random.default_rng(5)
rows = []
for person, group in enumerate("a" * 7 + "b" * 4 + "c" * 5):
    age, own = random.integers(20, 70), random.normal()
    for session in (1, 2):
        for place, label in enumerate("xyz"):
            y = own + .03 * age + place * (1 + (group == "b")) + .4 * session + random.normal(0, 1 + place)
            rows.append((f"s{person}", group, age, session, label, round(y, 4)))
pd.DataFrame(rows, columns="subject group age session label y".split()).to_csv("study.csv", index=False)

# A contrast is a coefficient of lm on each person's score, which is what emmeans gives for afex's model.
subprocess.run(["Rscript", "-e", """
d <- read.csv("study.csv"); d$age <- d$age - mean(d$age)
d <- transform(d, group = factor(group), session = factor(session), class = factor(label))
fit <- afex::aov_ez("subject", "y", d, between = "group", within = c("session", "class"), covariate = "age", factorize = FALSE)
plain <- anova(fit, correction = "none", es = "pes")
write.csv(data.frame(effect = rownames(plain), df1 = plain[["num Df"]], df2 = plain[["den Df"]], F = plain$F, p = plain[["Pr(>F)"]],
  p_gg = anova(fit, correction = "GG")[["Pr(>F)"]], pes = plain$pes, ges = anova(fit, es = "ges")$ges), "anova.csv", row.names = FALSE)
score <- function(label) aggregate(y ~ subject + group + age, d[d$label == label, ], mean)
line <- function(model, name) c(coef(summary(model))[name, c(1, 4)], confint(model)[name, ])
against <- function(label, level) line(lm(y ~ relevel(group, substr(level, 2, 2)) + age, score(label)), ifelse(level == "ba", 2, 3))
less <- transform(score("z"), y = y - score("x")$y)
out <- t(mapply(against, rep(c("x", "y", "z"), each = 3), c("ba", "ca", "cb")))
out <- cbind(out, p.adjust(out[, 2], "holm"))
out <- rbind(out, c(line(lm(y ~ C(group, contr.sum) + age, less), 1), NA))
write.csv(setNames(data.frame(out), c("difference", "p", "low", "high", "p_holm")), "contrasts.csv", row.names = FALSE, na = "")
"""], check=True)

# Eight people's maps of three channels in a line, in two conditions.
maps = random.normal(size=(8, 2, 3, 12)).round(3)
maps[:, 1, :2, 4:8] += 1.25
pd.DataFrame(maps.reshape(16, -1).round(3)).add_prefix("cell").to_csv("maps.csv", index=False)
_, clusters, p, _ = found = mne.stats.spatio_temporal_cluster_1samp_test(
    (maps[:, 1] - maps[:, 0]).transpose(0, 2, 1), threshold=stats.f.isf(.05, 1, 7), tail=1, n_permutations="all",
    stat_fun=lambda x: mne.stats.ttest_1samp_no_p(x) ** 2, adjacency=sparse.eye(3, k=1).tocoo(), verbose="error")
pd.DataFrame(dict(mass=[found[0][cluster].sum() for cluster in clusters], p=p)).sort_values("mass", ascending=False).to_csv("clusters.csv", index=False)
