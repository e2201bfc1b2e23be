"""Two normal bumps, as a worker. Run: aee sample --command "python3 model.py" """

import math
import sys


def log_density(x: list[float]) -> float:
    """30% of the mass at (-4, -4) and 70% at (4, 4)."""
    left = math.log(0.3) - sum((value + 4) ** 2 for value in x) / 2
    right = math.log(0.7) - sum((value - 4) ** 2 for value in x) / 2
    both = max(left, right) + math.log1p(math.exp(-abs(left - right)))
    return both - math.log(2 * math.pi)


print("aee 2 x y", flush=True)  # The dimension and, if you like, the names.
for line in sys.stdin:
    label, *point = line.split()
    answer = log_density([float(value) for value in point])
    sys.stdout.write(f"{label} {answer}\n")
    sys.stdout.flush()
