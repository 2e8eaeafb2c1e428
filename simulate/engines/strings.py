"""The fitness of a real bit string, as `bits` needs it inside a kernel."""

import ctypes
import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from simulate.algorithm import Algorithm
from simulate.engines.streams import uniform
from simulate.fitness import StringFitness
from simulate.jit import inline_kernel, kernel
from simulate.model import Model, score
from simulate.support.errors import InputError

BY_ONES, LEADING_ONES, CALLBACK = range(3)


class Parent(NamedTuple):
    bits: np.ndarray
    flips: np.ndarray  # [2, n]: the positions flipped in the leader, and in the offspring at hand
    value: np.ndarray  # one number: the fitness
    kind: int
    address: int  # of the callback
    optimum: float


class StringEvaluator:
    """Owns a parent, and the callback through which a kernel reaches a user's Python function."""

    def __init__(self, algorithm: Algorithm) -> None:
        fitness, n = algorithm.fitness, algorithm.n
        # A user expects sum(x) and x - 1 to work, which they do not in bytes.
        bits = np.empty(n, np.int64 if isinstance(fitness, StringFitness) else np.uint8)
        kind, address, optimum = LEADING_ONES if fitness == "leadingones" else BY_ONES, 0, 0.0
        # The callback must not refer to the evaluator, or the string would wait for the garbage collector.
        self._errors: list[BaseException] = []
        if isinstance(fitness, StringFitness):
            self._callback = ctypes.CFUNCTYPE(ctypes.c_double)(_guarded(fitness.function, bits, self._errors))
            kind, optimum = CALLBACK, float(fitness.optimum)
            address = ctypes.cast(self._callback, ctypes.c_void_p).value or 0
        self.parent = Parent(bits, np.empty((2, n), np.int32), np.zeros(1), kind, address, optimum)

    def start(self, model: Model, distance: int | None, stream: np.ndarray) -> int:
        """Make the parent a uniformly random string, at this distance if given. Return its distance."""
        bits, n = self.parent.bits, model.n
        if distance is not None and self.parent.kind == CALLBACK:
            raise InputError(f"distance = {distance}: with a StringFitness, a run starts at a random string")
        randomise(bits, -1 if distance is None or self.parent.kind == LEADING_ONES else distance, stream)
        if distance is not None and self.parent.kind == LEADING_ONES:
            bits[: n - distance] = 1
            bits[n - distance : n - distance + 1] = 0
        found = _assess(model, self.parent)
        self.check()
        return found

    def check(self) -> None:
        if self._errors:
            error = self._errors[0]
            if isinstance(error, KeyboardInterrupt):
                raise error
            raise InputError(f"the fitness function fails: {type(error).__name__}: {error}") from error


def _guarded(function: Callable[[Any], float], bits: np.ndarray, errors: list) -> Callable[[], float]:
    view = bits.view()
    view.flags.writeable = False

    def call() -> float:
        # An exception cannot cross the kernel. It waits until the slice ends.
        if not errors:
            try:
                if math.isnan(value := function(view)):
                    raise ValueError("its value is not a number")
                return float(value)
            except BaseException as error:
                errors.append(error)
        return math.inf

    return call


@intrinsic
def _call(context: Any, address: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.call(
            builder.inttoptr(arguments[0], ir.FunctionType(ir.DoubleType(), []).as_pointer()), []
        )

    return types.float64(types.int64), emit


@inline_kernel
def flip(bits: np.ndarray, positions: np.ndarray) -> None:
    for i in range(len(positions)):
        bits[positions[i]] ^= 1


@inline_kernel
def evaluate(model: Model, parent: Parent, k: int, positions: np.ndarray) -> tuple[float, int]:
    """The fitness and distance of the parent, now at distance k, with these ascending positions flipped."""
    bits, n = parent.bits, model.n
    if parent.kind == BY_ONES:
        for i in range(len(positions)):
            k += 2 * int(bits[positions[i]] > 0) - 1
        return float(score(model, k)), k
    if parent.kind == LEADING_ONES and (len(positions) == 0 or positions[0] != n - k):
        k = max(k, n - positions[0]) if len(positions) else k
        return float(-k), k
    flip(bits, positions)
    value, k = _whole(model, parent, k)
    flip(bits, positions)
    return value, k


@kernel
def _whole(model: Model, parent: Parent, k: int) -> tuple[float, int]:
    """Look at the string itself. For LeadingOnes, its first n − k bits are known to be ones."""
    if parent.kind == CALLBACK:
        value: float = _call(parent.address)  # type: ignore[call-arg]
        return value, math.ceil(min(max(parent.optimum - value, 0.0), float(model.n)))
    while k > 0 and parent.bits[model.n - k]:
        k -= 1
    return float(-k), k


@kernel
def _assess(model: Model, parent: Parent) -> int:
    k = model.n
    if parent.kind == BY_ONES:
        for i in range(model.n):
            k -= int(parent.bits[i] > 0)
        parent.value[0] = score(model, k)
    else:
        parent.value[0], k = _whole(model, parent, k)
    return k


@kernel
def randomise(bits: np.ndarray, zeros: int, stream: np.ndarray) -> None:
    """Fair bits, or, unless `zeros` is negative, that many zeros in random places."""
    fair = zeros < 0
    for i in range(len(bits)):
        zero = uniform(stream) < (0.5 if fair else zeros / (len(bits) - i))
        bits[i] = not zero
        zeros -= zero
