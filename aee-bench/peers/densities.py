"""Two of the built-in targets, vectorised."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

KZW20_MEANS = np.loadtxt(Path(__file__).with_name("kzw20-means.csv"), delimiter=",")


def kzw20(points: Array) -> Array:
    squares = ((points[:, None, :] - KZW20_MEANS) ** 2).sum(axis=2)
    return np.asarray(np.logaddexp.reduce(-squares / (2 * 0.1**2), axis=1))


def needle(points: Array) -> Array:
    narrow = np.log(0.3 / 0.5**10) - ((points + 3) ** 2).sum(axis=1) / (2 * 0.5**2)
    wide = np.log(0.7) - ((points - 3) ** 2).sum(axis=1) / 2
    return np.asarray(np.logaddexp(narrow, wide))
