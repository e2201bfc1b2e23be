"""Samples posteriors with many modes, with no tuning. See `sample`."""

from importlib import metadata

from ._compare import ComparedModel, Comparison, compare
from ._density import sample_density
from ._java import AeeError, JavaNotFoundError
from ._priors import LKJ
from ._result import Estimate, Mode, Parameter, Result, Search, UnreliableRunWarning
from ._sample import sample
from ._stan import sample_stan

try:
    __version__ = metadata.version("aee")
except metadata.PackageNotFoundError:
    __version__ = "0+not.installed"

__all__ = [
    "AeeError",
    "ComparedModel",
    "Comparison",
    "Estimate",
    "JavaNotFoundError",
    "LKJ",
    "Mode",
    "Parameter",
    "Result",
    "Search",
    "UnreliableRunWarning",
    "compare",
    "sample",
    "sample_density",
    "sample_stan",
]
