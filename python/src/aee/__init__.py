"""Samples posteriors with many modes, with no tuning. See `sample`."""

from ._java import AeeError, JavaNotFoundError
from ._result import Estimate, Mode, Parameter, Result, UnreliableRunWarning
from ._sample import sample

__all__ = [
    "AeeError",
    "Estimate",
    "JavaNotFoundError",
    "Mode",
    "Parameter",
    "Result",
    "UnreliableRunWarning",
    "sample",
]
