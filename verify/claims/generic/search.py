"""Look for a counterexample: Hypothesis generates instances, a local search tightens and shrinks them."""

import random
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from flint import fmpq

from verify.claims.generic.instances import Instance, Instances
from verify.claims.generic.lists import places, replaced
from verify.claims.generic.parts import Part
from verify.claims.generic.trials import OBJECTIVES, RATIO, Trial, Trials
from verify.claims.settings import Settings

GENERATED, STEPS, SHRINKS = 60, 110, 250
"""At the quick effort: instances from each source, steps of one descent, and instances tried for shrinking."""


def search(trials: Trials, fixed: Instance, known: Sequence[Instance], settings: Settings, name: str) -> None:
    """Fill `trials`. The parts in `fixed` keep their values."""
    space, rng = trials.instances, settings.random(name)
    if fixed.keys() == space.declared.keys():
        trials(space.completed(fixed, lambda part: part.menu[0]))
        return
    _generate(trials, fixed, settings.scaled(GENERATED), rng)
    generated = list(trials.seen.values())
    _search_small(trials, fixed, settings.scaled(GENERATED), settings.random(f"{name}/small"))
    for instance in known:
        for completed in _completions(space, instance | fixed):
            if not trials.witness:
                trials(completed)
    for descent in range(settings.scaled(OBJECTIVES + 1)):
        if trials.witness:
            break
        # The known instances are tight already, so only the last descent may start from them.
        objective, rank = descent % OBJECTIVES, descent // OBJECTIVES
        last = descent == settings.scaled(OBJECTIVES + 1) - 1
        starts = sorted(trials.seen.values() if last else generated, key=lambda t: t.scores[objective])
        _descend(trials, starts[0 if last else rank % len(starts)], objective, fixed, rng)
    if trials.witness:
        _simplify(trials, trials.witness.instance, fixed)


def _completions(space: Instances, parts: Instance) -> Iterator[Instance]:
    """A threshold that a known instance leaves open is tried at all its steps."""
    menus = {name: part.menu for name, part in space.declared.items() if name not in parts}
    for step in range(max(map(len, menus.values()), default=1)):
        chosen = {
            name: menu[step % len(menu)] for name, menu in menus.items() if not space.declared[name].shape
        }
        yield space.completed(parts | chosen, lambda part: part.menu[0])


def _generate(trials: Trials, fixed: Instance, count: int, rng: random.Random) -> None:
    import hypothesis  # late, since most checks do without it
    from hypothesis import strategies

    coins = strategies.booleans()

    @strategies.composite
    def instances(draw: Any) -> Instance:
        return trials.instances.completed(
            fixed, lambda part: _chosen(part.weighted_menu, lambda: draw(coins))
        )

    def fails(instance: Instance) -> bool:
        return trials(instance).outcome == "failed"

    plan = hypothesis.settings(
        hypothesis.settings.get_profile("default"),
        max_examples=count,
        database=None,
        deadline=None,
        derandomize=False,
        # Its shrinker can spend seconds on reordering the coins, so `_simplify` does that job.
        phases=(hypothesis.Phase.generate,),
        verbosity=hypothesis.Verbosity.quiet,
    )
    with suppress(hypothesis.errors.NoSuchExample):
        trials(hypothesis.find(instances(), fails, settings=plan, random=rng))


def _search_small(trials: Trials, fixed: Instance, count: int, rng: random.Random) -> None:
    """Draw, and then tighten, instances with the simplest sizes and times, where a wrong exponent shows most plainly.

    Hypothesis varies its earlier examples, so with some seeds it would offer none of these. They get a
    descent of their own, since as starts of the others they would hide hypotheses that need a large instance.
    """

    def value(part: Part) -> fmpq:
        return part.menu[0] if part.variable.integer and not part.shape else rng.choice(part.weighted_menu)

    drawn = [trials(trials.instances.completed(fixed, value)) for _ in range(count) if not trials.witness]
    if not trials.witness:
        _descend(trials, min(drawn, key=lambda trial: trial.scores[RATIO]), RATIO, fixed, rng)


def _chosen(options: Sequence[fmpq], coin: Callable[[], bool]) -> fmpq:
    """By halving. Into the integers that it draws, Hypothesis mixes constants from all loaded source files.

    That would make the instances depend on what was imported, and leave a cache in the working directory.
    """
    while len(options) > 1:
        half = len(options) // 2
        options = options[half:] if coin() else options[:half]
    return options[0]


def _descend(trials: Trials, best: Trial, objective: int, fixed: Instance, rng: random.Random) -> None:
    for _ in range(STEPS):
        instance = best.instance
        for _ in range(rng.choice((1, 1, 2, 3))):
            instance = _mutated(trials.instances, instance, fixed, rng)
        trial = trials(instance)
        if trials.witness:
            return
        if trial.scores[objective] <= best.scores[objective]:
            best = trial


def _mutated(space: Instances, instance: Instance, fixed: Instance, rng: random.Random) -> Instance:
    free = [name for name in space.declared if name not in fixed]
    weights = [0.3 if name in space.sizes else 1 + len(space.declared[name].shape) for name in free]
    part = space.declared[rng.choices(free, weights)[0]]
    place, x = rng.choice(list(places(instance[part.name])))
    y = part.nudged(x, rng) if rng.random() < 0.6 else rng.choice(part.weighted_menu)
    changed = instance | {part.name: replaced(instance[part.name], place, y)}
    return space.completed(changed, lambda other: rng.choice(other.weighted_menu))


def _simplify(trials: Trials, witness: Instance, fixed: Instance) -> None:
    """Shrink a witness, wherever it came from. A row is dropped together with its column."""
    limit = len(trials.seen) + SHRINKS
    while len(trials.seen) < limit:
        candidates = _simpler(trials.instances, witness, fixed)
        smaller = next(
            (c for c in candidates if len(trials.seen) < limit and trials(c).outcome == "failed"), None
        )
        if smaller is None:
            return
        witness = smaller


def _simpler(space: Instances, instance: Instance, fixed: Instance) -> Iterator[Instance]:
    for name, part in space.declared.items():
        if name in fixed:
            continue
        if name in space.sizes:
            yield from space.shortened(instance, name)
            continue
        for place, x in places(instance[name]):
            yield from (instance | {name: replaced(instance[name], place, y)} for y in part.simpler(x))
