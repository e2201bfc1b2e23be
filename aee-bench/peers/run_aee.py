"""Runs aee's Python package on kzw20. Usage: run_aee.py EVALUATIONS FOLDER"""

import sys

from densities import kzw20
from scipy.stats import uniform

import aee

result = aee.sample(
    kzw20,
    {"x": [uniform(-2, 14)] * 2},
    vectorized=True,
    evaluations=sys.argv[1],
    out=sys.argv[2],
    progress=False,
)
print(f"x.1={result.estimates['x.1'].mean.value}")
