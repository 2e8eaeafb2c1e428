"""Consecutive numbers for tuples of integers, in the order of their first appearance."""

import numpy as np

from simulate.jit import kernel
from verify.chain.bounded import two_sum

_MIXER = np.uint64(0x9E3779B97F4A7C15)  # 2^64 over the golden ratio, as in Fibonacci hashing
UNKNOWN = -1


class TupleNumbering:
    """A hash table. Tuples are the columns of a float array [coordinate, tuple]."""

    def __init__(self, width: int) -> None:
        self.count, self._keys, self._slots = 0, np.empty((0, width)), np.zeros(2, np.int32)

    @property
    def keys(self) -> np.ndarray:
        """[coordinate, number]."""
        return self._keys[: self.count].T

    def add(self, tuples: np.ndarray) -> np.ndarray:
        """The number of each tuple, which is new if the tuple is."""
        if (needed := self.count + tuples.shape[1]) > len(self._keys):
            known, size = np.ascontiguousarray(self.keys), max(needed, 2 * len(self._keys))
            self.count, self._keys = 0, np.empty((size, len(known)))
            self._slots = np.zeros(2 << size.bit_length(), np.int32)
            self._look_up(known, True)
        return self._look_up(tuples, True)

    def find(self, tuples: np.ndarray) -> np.ndarray:
        """The number of each tuple, or UNKNOWN."""
        return self._look_up(tuples, False)

    def _look_up(self, tuples: np.ndarray, adding: bool) -> np.ndarray:
        numbers = np.empty(tuples.shape[1], np.int64)
        self.count = _look_up(
            self._slots, self._keys, self.count, np.ascontiguousarray(tuples), adding, numbers
        )
        return numbers


def distinct(columns: list[np.ndarray], size: int) -> tuple[np.ndarray, np.ndarray]:
    """The distinct tuples among `size` given ones, and the number of each given one."""
    numbering = TupleNumbering(len(columns))
    numbers = numbering.add(np.array(columns, float).reshape(len(columns), size))
    return numbering.keys, numbers


def sums_by(numbers: np.ndarray, masses: np.ndarray, count: int) -> np.ndarray:
    """The total mass of each number, within two roundoffs however many terms it has."""
    sums = np.zeros((count, 2))
    _add_up(numbers, masses, sums)
    return sums[:, 0] + sums[:, 1]


@kernel
def _add_up(numbers: np.ndarray, masses: np.ndarray, sums: np.ndarray) -> None:
    for i in range(len(numbers)):
        sums[numbers[i], 0], carry = two_sum(sums[numbers[i], 0], masses[i])
        sums[numbers[i], 1] += carry


@kernel
def _look_up(
    slots: np.ndarray, keys: np.ndarray, count: int, tuples: np.ndarray, adding: bool, numbers: np.ndarray
) -> int:
    """A slot holds 1 + the number of its tuple, or 0. Returns the new count."""
    width, mask = len(tuples), len(slots) - 1
    for i in range(len(numbers)):
        mixed = np.uint64(0)
        for j in range(width):
            mixed = (mixed + np.uint64(np.int64(tuples[j, i]))) * _MIXER
            mixed ^= mixed >> np.uint64(29)
        slot = np.int64(mixed >> np.uint64(20)) & mask
        while slots[slot]:
            same = True
            for j in range(width):
                same &= keys[slots[slot] - 1, j] == tuples[j, i]
            if same:
                break
            slot = (slot + 1) & mask
        if adding and not slots[slot]:
            for j in range(width):
                keys[count, j] = tuples[j, i]
            count += 1
            slots[slot] = count
        numbers[i] = slots[slot] - 1
    return count
