"""Look for a counterexample: Hypothesis generates instances, a local search tightens them, and both shrink."""

import random
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress

from verify.claims.generic.instances import Instance, Instances
from verify.claims.generic.lists import places, replaced
from verify.claims.generic.trials import OBJECTIVES, Trial, Trials
from verify.claims.settings import Settings

GENERATED, STEPS, SHRINKS = 60, 110, 250
"""At the quick effort: instances from Hypothesis, steps of one descent, and instances tried for shrinking."""
_HARVESTER = "hypothesis.internal.conjecture.providers.HypothesisProvider._maybe_draw_constant"


def search(trials: Trials, fixed: Instance, known: Sequence[Instance], settings: Settings, name: str) -> None:
    """Fill `trials`. The parts in `fixed` keep their values."""
    space, rng = trials.instances, settings.random(name)
    if fixed.keys() == space.declared.keys():
        trials(space.completed(fixed, lambda part: part.menu[0]))
        return
    _generate(trials, fixed, settings.scaled(GENERATED), rng)
    generated = list(trials.seen.values())
    for instance in known:
        if not trials.witness:
            trials(space.completed(instance | fixed, lambda part: part.menu[0]))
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


def _generate(trials: Trials, fixed: Instance, count: int, rng: random.Random) -> None:
    import hypothesis  # late, since most checks do without it
    from hypothesis import strategies

    space = trials.instances
    menus = {name: strategies.sampled_from(part.weighted_menu) for name, part in space.declared.items()}
    instances = strategies.composite(lambda draw: space.completed(fixed, lambda part: draw(menus[part.name])))

    def fails(instance: Instance) -> bool:
        affordable = len(trials.seen) < count + SHRINKS // 5 or tuple(instance.values()) in trials.seen
        return affordable and trials(instance).outcome == "failed"

    plan = hypothesis.settings(
        hypothesis.settings.get_profile("default"),
        max_examples=count,
        database=None,
        deadline=None,
        derandomize=False,
        phases=(hypothesis.Phase.generate, hypothesis.Phase.shrink),
        verbosity=hypothesis.Verbosity.quiet,
    )
    with _without_harvested_constants(), suppress(hypothesis.errors.NoSuchExample):
        trials(hypothesis.find(instances(), fails, settings=plan, random=rng))


@contextmanager
def _without_harvested_constants() -> Iterator[None]:
    """Hypothesis mixes in constants from all loaded source files, and has no setting against it.

    That would make the instances depend on what was imported, and leave a cache in the working directory.
    """
    from unittest import mock

    with ExitStack() as stack:
        with suppress(ImportError, AttributeError):  # the name is private, and no verdict rests on it
            stack.enter_context(mock.patch(_HARVESTER, lambda *_, **__: None))
        yield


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
    """Hypothesis shrinks only what it has generated, and cannot drop a row together with its column."""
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
