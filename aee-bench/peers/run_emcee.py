"""Runs emcee with its default move. Usage: run_emcee.py kzw20|needle EVALUATIONS SEED"""

import sys

import emcee
import numpy as np
from densities import kzw20, needle

WALKERS = 64
WARM_UP = 0.25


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
