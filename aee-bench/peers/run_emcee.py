"""Runs emcee with its default move. Usage: run_emcee.py kzw20|needle EVALUATIONS SEED"""

import sys
from pathlib import Path

import emcee
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

WALKERS = 64
WARM_UP = 0.25
KZW20_MEANS = np.loadtxt(Path(__file__).with_name("kzw20-means.csv"), delimiter=",")


def kzw20(points: Array) -> Array:
    squares = ((points[:, None, :] - KZW20_MEANS) ** 2).sum(axis=2)
    return np.asarray(np.logaddexp.reduce(-squares / (2 * 0.1**2), axis=1))


def needle(points: Array) -> Array:
    narrow = np.log(0.3 / 0.5**10) - ((points + 3) ** 2).sum(axis=1) / (2 * 0.5**2)
    wide = np.log(0.7) - ((points - 3) ** 2).sum(axis=1) / 2
    return np.asarray(np.logaddexp(narrow, wide))


def main(target: str, evaluations: int, seed: int) -> None:
    np.random.seed(seed)  # emcee copies the global generator's state.
    if target == "kzw20":
        density, start = kzw20, np.random.rand(WALKERS, 2)
    else:
        density, start = needle, -3 + 0.1 * np.random.randn(WALKERS, 10)
    steps = evaluations // WALKERS
    sampler = emcee.EnsembleSampler(WALKERS, start.shape[1], density, vectorize=True)
    sampler.run_mcmc(start, steps)
    draws = sampler.get_chain(discard=int(WARM_UP * steps), flat=True)
    print(f"x.1={draws[:, 0].mean()}")
    print(f"weight={(draws.sum(axis=1) < 0).mean()}")


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
