"""Find a family on which an elementary claim fails, so that the user need not supply one."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

import sympy
from flint import ctx
from sympy.core.relational import Relational

from verify import language
from verify.arithmetic.budget import check_time
from verify.arithmetic.compare import decide
from verify.arithmetic.evaluate import Point, relate
from verify.arithmetic.nodes import Applied
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import TooCostly, Undefined
from verify.claims.asymptotic.closed_forms import closed_form, is_provable
from verify.claims.asymptotic.family import Family, Faulty, Refutation, refute
from verify.claims.asymptotic.formulas import likely_values
from verify.claims.asymptotic.irregular import irregular_paths
from verify.claims.asymptotic.ladder import GrowingClaim, Rung
from verify.claims.asymptotic.paths import Path, exactly
from verify.claims.asymptotic.placeholder import TrendLink
from verify.claims.asymptotic.precision import precisions_at
from verify.claims.asymptotic.reals import Real, mp
from verify.claims.search.coordinates import coordinate_key

_POINTS, _TRIED, _APPLICATIONS = 150, 3, 1500
"""How many points are screened on a path, how many of the worst go to the prover, and the rules it may apply to each.

A family has one size and nothing to choose, so its proofs are short. These keep a search in vain under a second, and
are the same at every effort, so that a witness can always be replayed.
"""


def refutation(problem: GrowingClaim, path: Path, proved: Collection[int]) -> Refutation | None:
    """`proved` lists the relations that are known to hold."""
    holds, whole = problem.inequality.holds, problem.whole(path)
    hopeful = [i for i, x in enumerate(holds) if i not in proved and is_provable(closed_form(x, whole))]
    links = [link for link in problem.links if link.origin in hopeful]
    for paths in ([path], irregular_paths(path, problem)) if links else ():
        if paths == [path] and {variable.name for variable in problem.inequality.variables} <= set(
            path.names
        ):
            families = {path: hopeful}  # there is nothing to choose
        else:
            screened = [x for each in paths for x in _screened(problem, links, each, _POINTS // len(paths))]
            families = _worst(screened, links)
        for family, origins in families.items():
            with suppress(Faulty):
                return refute(Family(family, None, "", {}, found=True), None, problem, origins, _APPLICATIONS)
    return None


def _worst(
    screened: Sequence[tuple[Path, Sequence[tuple[Real, Real]]]], links: Sequence[TrendLink]
) -> dict[Path, list[int]]:
    """For each link, the families on which it needs most and no less than before, or else the one that needs most.

    Each family comes with the relations that it may refute.
    """
    worst: dict[Path, list[int]] = {}
    for index, link in enumerate(links):
        ranked = sorted(((*needs[index], path) for path, needs in screened), key=lambda entry: -entry[1])
        # A need that tends to a positive limit from above still falls a little.
        lasting = [path for before, last, path in ranked if last > 0 and 2 * last >= before]
        growing = [path for before, last, path in ranked if last == mp.inf or last > max(before, 0)]
        failing = growing if link.goal == "bounded" else lasting
        # The failure may set in beyond these sizes, or where nothing can be evaluated. Against a probability, such
        # guesses are not worth their time.
        unknown = [path for _, last, path in ranked if last == -mp.inf]
        guesses = (
            [] if link.relation.has(Applied) else [*(path for *_, path in ranked[:1]), *unknown[:_TRIED]]
        )
        for path in (*failing[:_TRIED], *guesses):
            worst[path] = sorted({*worst.get(path, ()), link.origin})
    return worst


def _screened(
    problem: GrowingClaim, links: Sequence[TrendLink], path: Path, most: int
) -> Iterator[tuple[Path, list[tuple[Real, Real]]]]:
    """Families along the path, with what each link needs on them at two sizes."""
    with suppress(Undefined, TooCostly):
        earlier, rung = (Rung.at(problem, path.at(size, problem.constants)) for size in path.ladder(4)[-2:])
        if not rung.domain.meets(rung.domain.given, rung.domain.fixed):
            return
        breadth = max(2, round(most ** (1 / max(1, len(rung.domain.levels)))))
        for formulas, point in islice(
            _placed(rung, {}, rung.domain.fixed, breadth, path.trend_size), 2 * most + 1
        ):
            named = ", ".join(
                f"{language.to_text(sympy.Symbol(x))} = {language.to_text(f)}" for x, f in formulas.items()
            )
            name = named if formulas and not path.values else ", ".join(filter(None, [path.name, named]))
            family = replace(path, name=name, values={**path.values, **formulas})
            needs = [(-mp.inf, -mp.inf)] * len(links)
            with suppress(Undefined, TooCostly):
                before = family.at(earlier.sizes[path.size], problem.constants)
                needs = [(link.need(before).low, link.need(point).low) for link in links]
            yield family, needs


def _placed(
    rung: Rung, formulas: Mapping[str, sympy.Expr], point: Point, breadth: int, size: str
) -> Iterator[tuple[Mapping[str, sympy.Expr], Point]]:
    """Admissible points, with the formulas that give them: `breadth` values for each variable in turn."""
    if len(formulas) == len(rung.domain.levels):
        yield formulas, point
        return
    level = rung.domain.levels[len(formulas)]
    seen: set[object] = set()
    name, scope = level.variable.name, {**rung.sizes, **point}
    inner = [*rung.problem.centres[name], *rung.frame.formulas]
    for formula in likely_values(level, inner, sympy.Symbol(size)):
        check_time()
        if len(seen) == breadth or not names_in(formula) <= scope.keys():
            continue
        try:
            here = {**point, name: exactly(formula, scope)}
        except (Undefined, TooCostly):
            continue
        # A formula that still has a constant's value at this size may yet leave it.
        key = coordinate_key(here[name]), bool(names_in(formula))
        if key not in seen and all(_seems_met(condition, here) for condition in level.conditions):
            seen.add(key)
            yield from _placed(rung, {**formulas, name: formula}, here, breadth, size)


def _seems_met(condition: sympy.Basic, point: Point) -> bool:
    """Sides that no precision tells apart count as equal. To show that is costly, and the prover does it later."""
    with suppress(Undefined, TooCostly):
        if not isinstance(condition, Relational):
            return bool(decide(condition, point))
        for bits in precisions_at(point):
            with ctx.workprec(bits):
                if (holds := relate(condition, point, algebra=False)[0]) is not None:
                    return holds
        return condition.rel_op in ("<=", "==", ">=")
    return False
