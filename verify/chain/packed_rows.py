"""Rows as chunks of neighbouring distances, so that one vector instruction passes mass to a whole chunk.

The store is a ring: a new row overwrites the oldest, which the flow of mass has usually left behind.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numba.core.cgutils import get_or_insert_function
from numba.extending import intrinsic

from simulate.jit import inline_kernel, kernel
from simulate.law import row, workspace
from simulate.model import Model
from verify.chain.bounded import MIN_CUT, UNIT, two_sum
from verify.chain.states import States

LANES = 8
MAX_CHUNKS = 4 * 10**6  # of 80 bytes

# Chunks first..far-1 are single moves to another level, and far..end-1 change the distance. `lap` says in
# which turn of the ring they were written, from 1 on. `rise` is the mass that moves up.
# The rest is as in `rows.HEADER`.
HEADER = np.dtype(
    [(name, np.int32) for name in ("first", "far", "end", "reach", "lap")]
    + [(name, np.float64) for name in ("loop", "leave", "cut", "rounding", "rise")],
    align=True,
)
# Where its first lane goes, and its entries' sum.
CHUNK = np.dtype([("spot", np.int64), ("mass", np.float64)])
NEXT, LAP = range(2)


class PackedRows(NamedTuple):
    headers: np.ndarray  # by state
    chunks: np.ndarray
    masses: np.ndarray  # LANES for each chunk
    cursor: np.ndarray  # the next free chunk, and the lap
    open_chunks: np.ndarray  # by level, while a row is packed
    levels: int
    last_distance: int


def empty_packed_rows(states: States) -> tuple[PackedRows, Any]:
    """A store and the law's workspace. Memory is only touched as rows arrive."""
    work = workspace(states.model, MIN_CUT)
    longest = len(work.masses)
    capacity = max(min(MAX_CHUNKS, (states.count + 1) * longest), 2 * longest)
    arrays = np.zeros(states.count, HEADER), np.empty(capacity, CHUNK), np.empty(capacity * LANES)
    cursor, open_chunks = np.array([0, 1]), np.empty(states.levels, np.int64)
    return PackedRows(*arrays, cursor, open_chunks, states.levels, states.shape[0] - 1), work


@inline_kernel
def spot_of(distance: Any, level: Any, levels: int) -> Any:
    """Where a state's mass waits, in an array by [distance // LANES, level, part of a parcel, lane]."""
    return (distance // LANES * levels + level) * 3 * LANES + distance % LANES


@inline_kernel
def is_stored(rows: PackedRows, header: Any) -> bool:
    return header.lap > 0 and header.lap + (header.first >= rows.cursor[NEXT]) >= rows.cursor[LAP]


@kernel
def pack(rows: PackedRows, model: Model, work: Any, state: int, cutoff: float) -> None:
    """Build one row and store it."""
    k, level = divmod(state, rows.levels)
    work.cutoff[0] = cutoff
    count, cut, rounding = row(model, k, level, work)
    if rows.cursor[NEXT] + count > len(rows.chunks):
        rows.cursor[NEXT], rows.cursor[LAP] = 0, rows.cursor[LAP] + 1

    first = far = rows.cursor[NEXT]
    for i in range(count):
        far += work.distances[i] == k and work.levels[i] != level
    for other in range(rows.levels):
        rows.open_chunks[other] = -1
    near, end, reach = first, far, 0
    rise = loop = loop_error = leave = leave_error = 0.0
    for i in range(count):
        distance, other, mass = min(work.distances[i], rows.last_distance), work.levels[i], work.masses[i]
        if distance == k and other == level:
            loop, error = two_sum(loop, mass)
            loop_error += error
            continue
        leave, error = two_sum(leave, mass)
        leave_error += error
        spot, lane = spot_of(distance, other, rows.levels), distance % LANES
        if distance == k:
            rows.chunks[near].spot, rows.chunks[near].mass = spot, mass
            near += 1
            continue
        at = rows.open_chunks[other]
        # A lane is written once, so that no entry is rounded again.
        if at < 0 or rows.chunks[at].spot != spot - lane or rows.masses[at * LANES + lane]:
            at = rows.open_chunks[other] = end
            end += 1
            rows.chunks[at].spot, rows.chunks[at].mass = spot - lane, 0.0
            for j in range(LANES):
                rows.masses[at * LANES + j] = 0.0
        rows.masses[at * LANES + lane] = mass
        rows.chunks[at].mass += mass
        reach = max(reach, distance - k)
        rise += mass if distance > k else 0.0

    header = rows.headers[state]
    header.first, header.far, header.end, header.reach, header.lap = first, far, end, reach, rows.cursor[LAP]
    header.loop, header.leave = loop + loop_error, leave + leave_error
    header.cut, header.rounding, header.rise = cut, rounding + 2 * UNIT, rise
    rows.cursor[NEXT] = end


def _in_llvm(definition: Callable[..., Any]) -> Any:
    """A function for kernels that is written in LLVM. Its callers leave out the first argument."""
    return intrinsic(definition)


def _address(context: Any, builder: Any, signature: Any, values: Any, argument: int) -> Any:
    """Of an array's element, where the array and the index are neighbouring arguments."""
    data = context.make_array(signature.args[argument])(context, builder, values[argument]).data
    return builder.gep(data, [values[argument + 1]])


@_in_llvm
def prefetch(_: Any, array: Any, index: Any) -> Any:
    """Ask the processor to fetch an element that is needed soon. The index may be out of range."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        byte, flag = ir.IntType(8).as_pointer(), ir.IntType(32)
        kind = ir.FunctionType(ir.VoidType(), [byte, flag, flag, flag])
        address = builder.bitcast(_address(context, builder, signature, values, 0), byte)
        # For reading, into every cache, as data.
        builder.call(
            get_or_insert_function(builder.module, kind, "llvm.prefetch.p0"), [address, *map(flag, (0, 3, 1))]
        )

    return types.void(array, types.int64), emit


@_in_llvm
def add_chunk(_: Any, waiting: Any, spot: Any, masses: Any, at: Any, parcel: Any) -> Any:
    """Pass the parcel (mass, timed, error, rounding) through the entries p = masses[at : at + LANES].

    From `spot` on, this adds p·mass, p·timed and p·(error + rounding·rarity(p)) + UNIT·(the new mass).
    It is spelled out in LLVM, since numba does not vectorise so short a loop.
    """

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        floats, longs, ints = (
            ir.VectorType(one, LANES) for one in (ir.DoubleType(), ir.IntType(64), ir.IntType(32))
        )

        def place(argument: int, part: int = 0) -> Any:
            first = builder.bitcast(
                _address(context, builder, signature, values, argument), floats.as_pointer()
            )
            return builder.gep(first, [ints.element(part)])

        def repeated(number: Any) -> Any:
            one = builder.insert_element(floats(ir.Undefined), number, ints.element(0))
            return builder.shuffle_vector(one, one, ints([0] * LANES))

        def plus_product(a: Any, b: Any, c: Any) -> Any:
            return builder.fadd(a, builder.fmul(b, c))

        mass, timed, error, rounding = (repeated(builder.extract_value(values[4], i)) for i in range(4))
        p = builder.load(place(2), align=8)
        exponent = builder.trunc(builder.lshr(builder.bitcast(p, longs), longs([52] * LANES)), ints)
        halvings = builder.sitofp(builder.sub(ints([1023] * LANES), exponent), floats)
        rarity = plus_product(floats([3.0] * LANES), floats([math.log(2)] * LANES), halvings)
        sums = [
            plus_product(builder.load(place(0, part), align=8), p, factor)
            for part, factor in enumerate((mass, timed, plus_product(error, rounding, rarity)))
        ]
        sums[2] = plus_product(sums[2], sums[0], floats([UNIT] * LANES))
        for part, value in enumerate(sums):
            builder.store(value, place(0, part), align=8)

    return types.void(waiting, types.int64, masses, types.int64, parcel), emit
