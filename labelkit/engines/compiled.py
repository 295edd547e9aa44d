"""Compiled inner loops.

A kernel cannot be interrupted, so call it in slices of some tens of milliseconds, and look at
`run.done` between them. Measure a slice in work (moves, nodes), never in seconds: the result then
depends on the seed alone.
"""

from collections.abc import Callable
from typing import Any, TypeVar

import numba
import numpy as np
from numba.core import event
from numba.cpython.unsafe.numbers import trailing_zeros

from labelkit.core.clock import CLOCK

F = TypeVar("F", bound=Callable[..., Any])


class _PauseWhileCompiling(event.Listener):
    """Numba holds its compiler lock while it compiles a kernel or loads one from the cache."""

    def on_start(self, _: Any) -> None:
        CLOCK.pause()

    def on_end(self, _: Any) -> None:
        CLOCK.resume()


event.register("numba:compiler_lock", _PauseWhileCompiling())


def kernel(function: F) -> F:
    """Compile a function on its first call, off the clock, and cache the result on disk."""
    return numba.njit(cache=True, nogil=True)(function)


def random_state(seed: int) -> np.ndarray:
    """A generator for `random_below` and `random_unit`, which a search carries between slices."""
    return np.random.SeedSequence(seed).generate_state(1, np.uint64)


@kernel
def _random_bits(state: np.ndarray) -> np.uint64:
    """The next 32 bits of Steele, Lea and Flood's SplitMix64."""
    state[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = state[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return (bits ^ (bits >> np.uint64(31))) >> np.uint64(32)


@kernel
def random_below(state: np.ndarray, limit: int) -> Any:
    """A random integer from 0 to `limit` - 1, for a limit below 2**32."""
    return np.int64((_random_bits(state) * np.uint64(limit)) >> np.uint64(32))


@kernel
def random_unit(state: np.ndarray) -> Any:
    """A random number strictly between 0 and 1."""
    return (_random_bits(state) + 0.5) / 4294967296.0


@kernel
def lowest(word: np.uint64) -> Any:
    """The place of the lowest bit that is set."""
    return np.int64(trailing_zeros(word))
