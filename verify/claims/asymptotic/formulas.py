"""The places where a claim is likely to break, as formulas in the sizes and the earlier variables."""

from collections.abc import Iterator, Sequence

import sympy

from verify.arithmetic.nodes import LogBase, Placeholder
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import difference, negative, node
from verify.claims.asymptotic.closed_forms import is_elementary
from verify.claims.search.equations import solved
from verify.claims.search.landmarks import landmarks
from verify.claims.search.levels import ConstrainedVariable

_HALF = sympy.S.Half
_MOST_CENTRES = 6
"""Each costs an evaluation at every size. Landmarks come first, and a claim rarely has more."""


def centres(relations: Sequence[sympy.Basic], name: str) -> list[sympy.Expr]:
    """Values of a variable at which a law has its mean, or a term such as k − n/3 has a kink or vanishes."""
    marks = [mark.expression for mark in landmarks(relations) if not mark.periodic]
    # A sum in a denominator is least where it vanishes, though it has no landmark there.
    marks += [part for relation in relations for part in sympy.preorder_traversal(relation) if part.is_Add]
    usable = [x for x in marks if name in names_in(x) and is_elementary(x) and not x.has(Placeholder)]
    usable = [
        x for x in usable if names_in(x) <= names_in(*relations)
    ]  # a sum's index has no value outside it
    roots = [_tidy(root) for x in dict.fromkeys(usable) for root in solved(x, name, sympy.S.Zero) or ()]
    return [root for root in dict.fromkeys(roots) if root != 0 and not root.has(sympy.zoo, sympy.nan)][
        :_MOST_CENTRES
    ]


def likely_values(
    level: ConstrainedVariable, inner: Sequence[sympy.Expr], size: sympy.Symbol
) -> Iterator[sympy.Expr]:
    """The ends of a variable's range, then the `inner` values, its middle, and places next to its ends."""
    x = level.variable
    ends = [end for end in (x.low, x.high) if end not in (sympy.oo, -sympy.oo)]
    ends += filter(None, map(_root, level.lines))
    for end in ends:
        yield from _allowed(x, end, beside=True)
    others = [
        *inner,
        *(_tidy(node(sympy.Mul, _HALF, node(sympy.Add, a, b))) for a in ends for b in ends if a != b),
    ]
    others += [size, node(sympy.Pow, size, sympy.Integer(10)), sympy.S.One]
    if x.base is None:
        gap = node(sympy.Pow, size, _HALF if x.integer else sympy.S.NegativeOne)
        # So close to an end that moves, a point is the end itself for every precision.
        minute = [(node(sympy.Pow, size, sympy.Integer(-10)), end) for end in ends if not names_in(end)]
        beside = [*((gap, end) for end in ends), *(() if x.integer else minute)]
        others += [_tidy(node(sympy.Add, end, way)) for gap, end in beside for way in (gap, negative(gap))]
    for value in others:
        yield from _allowed(x, value, beside=False)


def _allowed(x: Variable, value: sympy.Expr, beside: bool) -> list[sympy.Expr]:
    """The value, or the integers or powers next to it. An end may be open, so there the next ones come too."""
    if not x.integer and x.base is None:
        return [value]
    position = value if x.base is None else node(LogBase, value, x.base)
    if position.is_Integer:
        wholes = [position, position + 1, position - 1]
    else:
        down, up = node(sympy.floor, position), node(sympy.ceiling, position)
        wholes = [down, up, node(sympy.Add, down, sympy.S.One), difference(up, sympy.S.One)]
    wholes = wholes if beside else wholes[:1]
    return wholes if x.base is None else [node(sympy.Pow, x.base, whole) for whole in wholes]


def _root(line: tuple[sympy.Expr, sympy.Expr, str]) -> sympy.Expr | None:
    root = _tidy(node(sympy.Mul, negative(line[0]), node(sympy.Pow, line[1], sympy.S.NegativeOne)))
    return None if root.has(sympy.zoo, sympy.nan) else root


def _tidy(tree: sympy.Expr) -> sympy.Expr:
    """With sums and products collected by sympy. That is safe, since a place is only suggested here."""
    if tree.is_Add or tree.is_Mul or (tree.is_Pow and tree.exp == -1):
        return tree.func(*map(_tidy, tree.args))
    return tree
