"""The places where a claim is likely to break, as formulas in the sizes and the earlier variables."""

from collections.abc import Iterator, Sequence

import sympy

from verify.arithmetic.nodes import Applied, LogBase, Placeholder
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import difference, negative, node
from verify.claims.search.levels import Level, as_line

_HALF = sympy.S.Half


def centres(relations: Sequence[sympy.Basic], name: str) -> list[sympy.Expr]:
    """Values of a variable at which a term vanishes, as k − n/3 does, or at which a law has its mean."""
    equations = []
    for part in (part for relation in relations for part in sympy.preorder_traversal(relation)):
        if isinstance(part, sympy.binomial):
            equations.append((node(sympy.Mul, sympy.Integer(2), part.args[1]), part.args[0]))
        elif isinstance(part, Applied) and part.definition.name.startswith(("binom_", "poisson_")):
            equations.append(
                (part.args[0], node(sympy.Mul, *part.args[1:]) if part.args[2:] else part.args[1])
            )
        elif part.is_Add:
            equations.append((part, sympy.S.Zero))
    found = []
    for left, right in equations:
        usable = name in names_in(left, right) and not any(
            x.has(Applied, Placeholder, sympy.Sum) for x in (left, right)
        )
        if usable and (line := as_line(node(sympy.Eq, left, right), name)):
            found.append(_root(line))
    return list(dict.fromkeys(filter(None, found)))


def likely_values(level: Level, inner: Sequence[sympy.Expr], size: sympy.Symbol) -> Iterator[sympy.Expr]:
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
        gaps = [node(sympy.Pow, size, _HALF if x.integer else sympy.S.NegativeOne)]
        gaps += [] if x.integer else [node(sympy.Pow, size, sympy.Integer(-10))]
        others += [
            _tidy(node(sympy.Add, end, way)) for gap in gaps for end in ends for way in (gap, negative(gap))
        ]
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
