"""A wave, with priors. Run: aee sample --command "python3 phase.py" """

import math
import sys

HEIGHTS = [1.9, 0.1, -2.1, -0.1]  # At quarters of the period, each with an error of 1.


def log_likelihood(amplitude: float, phase: float) -> float:
    return sum(
        -((height - amplitude * math.cos(k * math.pi / 2 + phase)) ** 2) / 2
        - math.log(2 * math.pi) / 2
        for k, height in enumerate(HEIGHTS)
    )


print("aee version 2")
print("aee parameter amplitude rayleigh 1")
print("aee parameter phase uniform-angle 0", 2 * math.pi)
print("aee derived power")
print("aee ready", flush=True)
for line in sys.stdin:
    label, question, *words = line.split()
    amplitude, phase = map(float, words)
    if question == "density":
        print(label, log_likelihood(amplitude, phase), flush=True)
    else:
        print(label, amplitude, phase, amplitude**2, flush=True)
