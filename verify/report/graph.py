"""The graph of which proof uses what, laid out in layers with each statement above what it uses."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import combinations, pairwise
from statistics import fmean
from typing import NamedTuple

from verify.report.outline import Outline, StatementClaims

NODE_WIDTH, NODE_HEIGHT = 112, 42
_GAP, _BEND_WIDTH, _LAYER_HEIGHT = 12, 6, 76

Slot = str | tuple[str, str, int]
"""A statement, or the place where a long edge crosses a layer."""


class PlacedStatement(NamedTuple):
    section: StatementClaims
    x: int
    y: int


@dataclass(frozen=True)
class Graph:
    width: int
    height: int
    nodes: list[PlacedStatement]
    edges: list[str]
    """SVG path data, from the statement used up to its user."""


def dependency_graph(outline: Outline) -> Graph | None:
    sections = {s.statement.id: s for s in outline.sections if not s.is_experiment}
    uses, depth = _reduced(
        {name: [u for u in s.statement.uses if u in sections] for name, s in sections.items()}
    )
    if not any(uses.values()):
        return None
    chains: list[list[Slot]] = [
        [user, *((user, used, level) for level in range(depth[user] + 1, depth[used])), used]
        for user in uses
        for used in uses[user]
    ]
    level = {slot: slot[2] if isinstance(slot, tuple) else depth[slot] for chain in chains for slot in chain}
    layers = [[slot for slot in level if level[slot] == i] for i in range(max(level.values()) + 1)]
    x = _arranged(layers, chains)
    # Statements that have no edge fill rows at the bottom.
    left, right = min(x.values()), max(x.values())
    in_a_row = max(int((right - left) // (NODE_WIDTH + _GAP)) + 1, 3)
    for i, name in enumerate([name for name in sections if name not in level]):
        x[name], level[name] = left + i % in_a_row * (NODE_WIDTH + _GAP), len(layers) + i // in_a_row
    at = {slot: (round(x[slot] - left) + NODE_WIDTH // 2 + 4, level[slot] * _LAYER_HEIGHT + 4) for slot in x}
    return Graph(
        width=max(u for u, _ in at.values()) + NODE_WIDTH // 2 + 4,
        height=max(v for _, v in at.values()) + NODE_HEIGHT + 4,
        nodes=[PlacedStatement(section, *at[name]) for name, section in sections.items()],
        edges=[_curve([at[slot] for slot in reversed(chain)]) for chain in chains],
    )


def _reduced(uses: dict[str, list[str]]) -> tuple[dict[str, list[str]], dict[str, int]]:
    """The edges that no other path implies, less any that closes a cycle, and each node's depth."""
    below: dict[str, set[str]] = {name: set() for name in uses}
    kept: dict[str, list[str]] = {name: [] for name in uses}
    for user in uses:
        for used in dict.fromkeys(uses[user]):
            if used != user and user not in below[used]:
                kept[user].append(used)
                for name in [user, *(name for name in uses if user in below[name])]:
                    below[name] |= {used, *below[used]}
    depth = dict.fromkeys(uses, 0)
    for user in sorted(uses, key=lambda name: -len(below[name])):
        for used in kept[user]:
            depth[used] = max(depth[used], depth[user] + 1)
    return {u: [v for v in kept[u] if not any(v in below[w] for w in kept[u])] for u in uses}, depth


def _arranged(layers: list[list[Slot]], chains: list[list[Slot]]) -> dict[Slot, float]:
    """Sweep down and up, moving each slot to its neighbours' mean; keep the order with fewest crossings."""
    above, beneath = defaultdict(list), defaultdict(list)
    for upper, lower in (link for chain in chains for link in pairwise(chain)):
        above[lower].append(upper)
        beneath[upper].append(lower)
    between = [[(upper, lower) for upper in layer for lower in beneath[upper]] for layer in layers]
    x = {slot: place for layer in layers for slot, place in _packed(dict.fromkeys(layer, 0.0)).items()}
    tried = []
    for sweep in range(12):
        neighbours = beneath if sweep % 2 else above
        for layer in layers[:: -1 if sweep % 2 else 1]:
            wanted = {slot: fmean(x[other] for other in neighbours[slot] or [slot]) for slot in layer}
            x |= _packed(dict(sorted(wanted.items(), key=lambda item: (item[1], x[item[0]]))))
        pairs = (pair for group in between for pair in combinations(group, 2))
        tried.append((sum((x[a] - x[c]) * (x[b] - x[d]) < 0 for (a, b), (c, d) in pairs), dict(x)))
    x = min(tried, key=lambda attempt: attempt[0])[1]
    # The bends of one edge pull towards each other, which straightens it.
    pulls = {slot: above[slot] + beneath[slot] for slot in x}
    pulls |= {bend: chain + chain[1:-1] * 20 for chain in chains for bend in chain[1:-1]}
    for layer in layers * 20:
        ordered = sorted(layer, key=x.__getitem__)
        x |= _packed({slot: fmean(x[other] for other in pulls[slot]) for slot in ordered})
    return x


def _packed(wanted: dict[Slot, float]) -> dict[Slot, float]:
    """The places nearest to the wanted ones, in their order and without overlap (pool adjacent violators)."""
    offsets, end = [], 0.0
    for slot in wanted:
        width = (NODE_WIDTH if isinstance(slot, str) else _BEND_WIDTH) + _GAP
        offsets.append(end + width / 2)
        end += width
    blocks: list[list[float]] = []
    for place, offset in zip(wanted.values(), offsets, strict=True):
        blocks.append([place - offset])
        while len(blocks) > 1 and fmean(blocks[-2]) > fmean(blocks[-1]):
            blocks[-2:] = [blocks[-2] + blocks[-1]]
    shifts = [fmean(block) for block in blocks for _ in block]
    return {slot: shift + offset for slot, shift, offset in zip(wanted, shifts, offsets, strict=True)}


def _curve(corners: list[tuple[int, int]]) -> str:
    data = "M{} {}".format(*corners[0])
    for i, ((x0, y0), (x1, y1)) in enumerate(pairwise(corners), 2):
        arrival = y1 + NODE_HEIGHT
        last = i == len(corners)
        # Edges that meet at a node arrive side by side.
        x1 += max(-44, min((x0 - x1) // 5, 44)) if last else 0
        middle = (y0 + arrival) // 2
        data += f"C{x0} {middle} {x1} {middle + 3} {x1} {arrival + (6 if last else 0)}"
        data += "v-5" if last else f"V{y1}"
    return data
