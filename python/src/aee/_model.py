"""The user's functions, as a worker of aee's protocol."""

import base64
import inspect
import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _priors

Array = NDArray[np.float64]
Function = Callable[..., Any]

DOUBLE = np.dtype("<f8")


@dataclass(frozen=True)
class Space:
    """The parameters, and how aee's coordinates become them."""

    places: dict[str, int | slice]
    kinds: dict[str, tuple[object, ...]]
    transform: Callable[[Array], Array] | None


def _require_known(periodic: Collection[object], known: Collection[object]) -> None:
    if unknown := [item for item in periodic if item not in known]:
        raise ValueError(f"periodic has {unknown}, but the parameters are {[*known]}")


def space_of_priors(priors: Mapping[str, Any], periodic: Collection[object]) -> Space:
    places: dict[str, int | slice] = {}
    kinds: dict[str, tuple[object, ...]] = {}
    quantiles: dict[int, Callable[[float], float]] = {}
    _require_known(periodic, priors)
    for name, given in priors.items():
        if isinstance(given, (list, tuple)):
            places[name] = slice(len(kinds), len(kinds) + len(given))
            elements = {f"{name}.{i + 1}": prior for i, prior in enumerate(given)}
        else:
            places[name] = len(kinds)
            elements = {name: given}
        for element, prior in elements.items():
            if element in kinds:
                raise ValueError(f"two parameters are called {element}")
            quantile = _priors.quantile_function(element, prior)
            kind = _priors.in_words(prior)
            if name in periodic and kind[:1] == ("uniform",):
                kind = ("uniform-angle", *kind[1:])
            elif name in periodic:
                kind = _circle(element, quantile(0), quantile(1))
            kind = kind or ("transformed",)
            if str(kind[0]).startswith("transformed"):
                quantiles[len(kinds)] = quantile
            kinds[element] = kind

    def transform(point: Array) -> Array:
        for index, function in quantiles.items():
            point[index] = function(point[index])
        return point

    return Space(places, kinds, transform if quantiles else None)


def space_of_transform(
    function: Function, names: Sequence[str], periodic: Collection[object]
) -> Space:
    def transform(point: Array) -> Array:
        return _numbers(function(point), len(names), "the prior transform")

    def end(index: int, share: float) -> float:
        point = np.full(len(names), 0.5)
        point[index] = share
        return float(transform(point)[index])

    _require_known(periodic, [*names, *range(len(names))])
    if len(set(names)) < len(names):
        raise ValueError(f"two parameters have the same name: {names}")
    kinds = {
        name: _circle(name, end(i, 0), end(i, 1))
        if name in periodic or i in periodic
        else ("transformed",)
        for i, name in enumerate(names)
    }
    return Space({name: i for i, name in enumerate(names)}, kinds, transform)


def _circle(name: str, start: float, end: float) -> tuple[object, ...]:
    if not math.isfinite(end - start):
        raise ValueError(f"{name} is periodic, so its prior needs two bounds")
    return ("transformed-periodic", min(start, end), max(start, end))


def _numbers(value: object, count: int, source: str) -> Array:
    if value is None:
        raise TypeError(f"{source} returned None")
    numbers = np.asarray(value, dtype=float).ravel()
    if len(numbers) != count:
        raise ValueError(f"{source} returned {len(numbers)} numbers, not {count}")
    return numbers


def _named_array(places: Mapping[str, int | slice]) -> type[Array]:
    class Point(np.ndarray[Any, np.dtype[np.float64]]):
        """An array of parameters that can also be indexed by their names."""

        def __getitem__(self, key: Any) -> Any:
            plain = self.view(np.ndarray)
            if isinstance(key, str):
                return (
                    plain[places[key]] if plain.ndim == 1 else plain[..., places[key]]
                )
            return plain[key]

        def __array_wrap__(self, result: Any, *_: Any) -> Any:
            return result[()] if result.ndim == 0 else result.view(np.ndarray)

    return Point


def _takes_names(function: Function, names: Collection[str]) -> bool:
    """Returns whether a function has one argument for each parameter."""
    try:
        arguments = inspect.signature(function).parameters
    except (TypeError, ValueError):
        return False
    # With one parameter, x, the function of x is taken to be one of the array.
    return len(names) > 1 and all(name in arguments for name in names)


class Model:
    """Answers aee's questions."""

    def __init__(
        self,
        name: str,
        space: Space,
        log_likelihood: Function,
        gradient: Function | None,
        derived: Mapping[str, Function],
        vectorized: bool,
    ) -> None:
        if gradient and space.transform:
            raise ValueError(
                "a gradient needs priors that aee knows, without a prior transform"
            )
        for word in [*space.kinds, *derived]:
            if not isinstance(word, str) or word.split() != [word]:
                raise ValueError(f"a name must be one word, unlike {word!r}")
        self._space = space
        self._point = _named_array(space.places)
        self._vectorized = vectorized
        self._density = self._adapt(log_likelihood, 1, "the log likelihood")
        self._derived = [self._adapt(f, 1, key) for key, f in derived.items()]
        self._gradient = gradient and self._adapt(
            gradient, len(space.kinds), "the gradient"
        )
        declarations = [
            ("version", 2),
            ("name", *name.split()),
            *(("parameter", key, *kind) for key, kind in space.kinds.items()),
            *(("derived", key) for key in derived),
            *([("gradient",)] if gradient else []),
            ("batch", "values"),
            ("binary",),
            ("ready",),
        ]
        self.greeting = "".join(
            f"aee {' '.join(map(str, words))}\n" for words in declarations
        ).encode()

    def answer(self, line: bytes) -> bytes:
        label, question, packed = line.split()
        points = np.frombuffer(base64.b64decode(packed), DOUBLE)
        points = points.reshape(-1, len(self._space.kinds))
        if transform := self._space.transform:
            points = np.array([transform(point) for point in points.copy()])
        if question == b"density":
            columns = [self._density(points)]
        elif question == b"gradient" and self._gradient:
            columns = [self._density(points), self._gradient(points)]
        else:
            columns = [points, *(function(points) for function in self._derived)]
        numbers = columns[0] if len(columns) == 1 else np.hstack(columns)
        return b"%b %b\n" % (label, base64.b64encode(numbers.astype(DOUBLE).tobytes()))

    def _adapt(
        self, function: Function, size: int, source: str
    ) -> Callable[[Array], Array]:
        """Returns a function of many points, which gives a row of `size` for each."""
        places = self._space.places
        by_name = _takes_names(function, places)

        def call(values: Array, count: int) -> Array:
            # A copy, since the function may write to its argument.
            point: Any = values.copy().view(self._point)
            value = (
                function(**{name: point[name] for name in places})
                if by_name
                else function(point)
            )
            return _numbers(value, count, source).reshape(-1, size)

        if self._vectorized:
            return lambda points: call(points, size * len(points))
        return lambda points: np.vstack([call(point, size) for point in points])
