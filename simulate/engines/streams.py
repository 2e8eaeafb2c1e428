"""Random numbers. Each run owns a stream of four words, so that runs can be interleaved in any way.

The generator is Blackman and Vigna's xoshiro256++. numba's own has one state per thread.
"""

import hashlib
import json
import math
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy import uint64

from simulate.jit import inline_kernel


def streams_for(name: Any, indices: Iterable[int]) -> np.ndarray:
    """[index, word]: each stream is a hash of the name, any JSON value, and of its index."""
    key = hashlib.sha256(json.dumps(name, sort_keys=True).encode()).digest()
    digests = b"".join(hashlib.sha256(key + index.to_bytes(8, "little")).digest() for index in indices)
    return np.frombuffer(digests, "<u8").astype(uint64).reshape(-1, 4)


@inline_kernel
def uniform(stream: np.ndarray) -> float:
    """A multiple of 2^−53 in [0, 1)."""
    a, b, c, d = stream[0], stream[1], stream[2], stream[3]
    word = (((a + d) << uint64(23)) | ((a + d) >> uint64(41))) + a
    c ^= a
    d ^= b
    stream[0] = a ^ d
    stream[1] = b ^ c
    stream[2] = c ^ (b << uint64(17))
    stream[3] = (d << uint64(45)) | (d >> uint64(19))
    return np.int64(word >> uint64(11)) * 2.0**-53


@inline_kernel
def below(stream: np.ndarray, n: int) -> int:
    return int(uniform(stream) * n)


@inline_kernel
def failures(stream: np.ndarray, log_failure: float) -> int:
    """The number of failures before the first success, capped far above any length or budget."""
    return int(min(math.log(1 - uniform(stream)) / log_failure, 2.0**62))


@inline_kernel
def first_success(stream: np.ndarray, log_failure: float, trials: int) -> int:
    """The index of the first success, given that one of the trials is a success."""
    some = -math.expm1(trials * log_failure)
    return min(int(math.log1p(-uniform(stream) * some) / log_failure), trials - 1)
