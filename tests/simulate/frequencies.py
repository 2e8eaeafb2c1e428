"""Statistical comparisons. Each raises a false alarm with probability about 1e-6."""

from collections import Counter

import numpy as np
from scipy import stats

ALARM = 1e-6


def follows(samples, law):
    """Pearson's test of samples against {value: probability}, with the rare values pooled."""
    seen = Counter(samples)
    total = seen.total()
    common = [value for value, p in law.items() if p * total >= 20]
    if len(common) < 2:
        top = max(law, key=law.get)
        return stats.binom.cdf(seen[top], total, min(float(law[top]), 1)) > ALARM
    observed = np.array([seen[value] for value in common], float)
    expected = np.array([float(law[value]) * total for value in common])
    rare = stats.binomtest(int(total - observed.sum()), total, max(1 - expected.sum() / total, 0)).pvalue
    pearson = stats.chisquare(observed, expected * observed.sum() / expected.sum()).pvalue
    return min(rare, pearson) > ALARM


def has_mean(samples, mean):
    return abs(np.mean(samples) - mean) < 5 * stats.sem(samples)


def alike(first, second):
    error = np.hypot(stats.sem(first), stats.sem(second))
    same_mean = abs(np.mean(first) - np.mean(second)) <= 5 * error
    return same_mean and stats.ks_2samp(first, second, method="asymp").pvalue > ALARM
