"""The sum of very many terms that change slowly, from a few terms of each block.

A block of d·h terms is replaced by the polynomial through every h-th term. If the term is holomorphic and at
most M within 2·d·h of the block's middle, Hermite's formula bounds the error of each value by
(4/3)·M·(d!/4)/(3d/2)^(d+1), which falls by two bits with each node.
"""

import heapq
import math
from functools import lru_cache

from flint import acb, arb, arb_poly, arb_series, ctx, fmpq

from verify.arithmetic.analysis.holomorphic import continuation
from verify.arithmetic.analysis.term import Term
from verify.arithmetic.values import UNKNOWN, ball


def long_sum(term: Term, first: int, stop: int, bits: int, scale: arb) -> arb:
    """Over first ≤ j < stop, to about `bits` bits of the sum or of the scale, whichever is larger."""
    nodes = bits // 2 + 8
    bound, tolerance = continuation(term), arb((1, -bits))
    blocks: list[tuple[float, int, int, arb]] = []

    def add_block(start: int, step: int) -> None:
        reach = 2 * nodes * step
        box = acb(arb(fmpq(2 * start + nodes * step, 2), reach), arb(0, reach))
        most = bound(box).abs_upper() * nodes * step
        # The largest block goes first, so that the scale is known when the small ones are weighed against it.
        rank = -float(most.log().asinh().mid()) if most.is_finite() and most > 0 else -math.inf
        heapq.heappush(blocks, (rank, start, step, most))

    # The weights alternate and reach 2^nodes.
    with ctx.workprec(ctx.prec + 2 * nodes):
        error_rate = fmpq(math.factorial(nodes), 3) / arb(fmpq(3 * nodes, 2)) ** (nodes + 1)
        count, rest = divmod(stop - first, nodes)
        total, start = _terms(term, range(first, first + rest)), first + rest
        for step in (1 << k for k in range(count.bit_length()) if count >> k & 1):
            add_block(start, step)
            start += nodes * step
        while blocks and total.is_finite():
            _, start, step, most = heapq.heappop(blocks)
            if most <= tolerance * scale:
                total += arb(0, most)
                continue
            middle = abs(ball(term.at(fmpq(start + nodes * step // 2)))) * nodes * step
            if step == 1:
                block = _terms(term, range(start, start + nodes))
            elif most * error_rate <= tolerance * scale.max(middle):
                samples = (ball(term.at(fmpq(start + i * step))) for i in range(nodes + 1))
                weights = _weights(nodes, step, ctx.prec)
                block = sum(w * y for w, y in zip(weights, samples, strict=True)) + arb(0, most * error_rate)
            else:
                add_block(start, step // 2)
                add_block(start + nodes * step // 2, step // 2)
                continue
            total, scale = total + block, scale.max(block.abs_lower())
    return total if total.is_finite() else UNKNOWN


def _terms(term: Term, indices: range) -> arb:
    return sum((ball(term.at(fmpq(j))) for j in indices), arb(0))


@lru_cache(maxsize=1024)
def _weights(nodes: int, step: int, precision: int) -> list[arb]:
    """With the shift E = 1 + t by one node, a block's sum is (E^d − 1)/(E^(1/h) − 1) of its first term."""
    before, ctx.cap = ctx.cap, nodes + 2
    try:
        with ctx.workprec(precision + 2 * nodes):
            log = arb_series([1, 1], prec=nodes + 2).log()
            top, bottom = (
                arb_series((log * s).exp().coeffs()[1:], prec=nodes + 1) for s in (nodes, arb(1) / step)
            )
            return arb_poly((top / bottom).coeffs()[: nodes + 1])(arb_poly([-1, 1])).coeffs()
    finally:
        ctx.cap = before
