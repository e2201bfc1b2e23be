"""Says scipy's distributions in the words of aee's worker protocol."""

import math
from typing import Any, Callable

# Each takes the shapes, the location and the scale, in scipy's order.
Family = Callable[..., tuple[object, ...]]

ANYWHERE: dict[str, Family] = {
    "uniform": lambda loc, scale: ("uniform", loc, loc + scale),
    "norm": lambda loc, scale: ("normal", loc, scale),
    "truncnorm": lambda a, b, loc, scale: (
        *("normal", loc, scale),
        *("truncated", loc + a * scale, loc + b * scale),
    ),
    "t": lambda df, loc, scale: ("student", df, loc, scale),
    "cauchy": lambda loc, scale: ("cauchy", loc, scale),
    "randint": lambda low, high, loc, _: (
        "discrete-uniform",
        loc + low,
        loc + high - 1,
    ),
}

# These take no location, which must be 0.
UNSHIFTED: dict[str, Family] = {
    "loguniform": lambda a, b, scale: ("log-uniform", a * scale, b * scale),
    "reciprocal": lambda a, b, scale: ("log-uniform", a * scale, b * scale),
    "halfnorm": lambda scale: ("half-normal", scale),
    "halfcauchy": lambda scale: ("half-cauchy", scale),
    "lognorm": lambda s, scale: ("log-normal", math.log(scale), s),
    "expon": lambda scale: ("exponential", 1 / scale),
    "gamma": lambda a, scale: ("gamma", a, 1 / scale),
    "invgamma": lambda a, scale: ("inverse-gamma", a, scale),
    "rayleigh": lambda scale: ("rayleigh", scale),
    "beta": lambda a, b, scale: ("beta", a, b) if scale == 1 else (),
    "bernoulli": lambda p, _: ("bernoulli", p),
    "binom": lambda n, p, _: ("binomial", n, p),
    "poisson": lambda mu, _: ("poisson", mu),
    "nbinom": lambda n, p, _: ("negative-binomial", n * (1 - p) / p, n),
}


def quantile_function(name: str, prior: Any) -> Callable[[float], float]:
    """Returns a prior's inverse distribution function, or refuses the prior."""
    function: Any = getattr(prior, "ppf", None) or getattr(prior, "icdf", None)
    if function is None or isinstance(prior, type) or hasattr(prior, "freeze"):
        raise TypeError(
            f"the prior of {name} must be a scipy distribution of one number with its"
            f" arguments, as in scipy.stats.norm(0, 1), not {prior!r}"
        )
    quantile: Callable[[float], Any] = function
    median = quantile(0.5)
    if getattr(median, "ndim", 0) > 0:
        raise TypeError(
            f"the prior of {name} has arrays: give a list of priors instead"
        )
    if not math.isfinite(median):
        raise ValueError(f"the prior of {name} has an argument out of range")
    return lambda share: float(quantile(share))


def in_words(prior: Any) -> tuple[object, ...]:
    """Returns the prior as aee knows it, or nothing if aee does not."""
    family: Any = getattr(prior, "dist", None)
    if not type(family).__module__.startswith("scipy."):
        return ()
    keys = (family.shapes or "").replace(",", " ").split() + ["loc", "scale"]
    given = {"loc": 0, "scale": 1, **dict(zip(keys, prior.args)), **prior.kwds}
    *shapes, loc, scale = (float(given[key]) for key in keys)
    if family.name in ANYWHERE:
        return ANYWHERE[family.name](*shapes, loc, scale)
    if family.name in UNSHIFTED and loc == 0:
        return UNSHIFTED[family.name](*shapes, scale)
    return ()
