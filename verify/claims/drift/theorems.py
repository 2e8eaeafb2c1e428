"""The drift theorems and the method of fitness levels. docs/drift.md states each, and derives the constants."""

from typing import Any

from verify.claims.definitions import Let
from verify.claims.drift.application import Application, Picture
from verify.claims.paper import Statement
from verify.processes.process import Process

# The exact time has only about six digits that are sure, and a theorem can be tight.
_ALLOWANCE = "(1 + 10^-6)"
_DEEPEST = 30  # a tail is compared with the exact one down to about e^-30


def additive_drift(
    id: str,
    process: Process,
    potential: Any,
    *,
    over: Any = (),
    delta: Any = None,
    steps: Any = None,
    lower: bool = False,
    where: Any = (),
    let: Let = None,
    using: Any = (),
    control: Any = (),
) -> Statement:
    """If the potential g ≥ 0 falls by at least `delta` in expectation in every state, E[T] ≤ E[g at the start]/δ.

    Without `delta`, the best one is taken. If no step changes g by more than `steps`, the tail bound is Azuma's.
    With `lower`, g falls by at most δ and ends at 0 or below, which bounds E[T] from below. `over`, `where`, `let`
    and `using` are those of `claim`, for the parameters. `control` is a δ that must be rejected.

    >>> from verify import additive_drift, check, process
    >>> T = process("T", start={"x": "n"}, step={"x": "x - Ber(1/3)"}, until="x = 0")
    >>> report = check(additive_drift("walk", T, "x", delta="1/2", over="n in 1..5"), workers=1)
    >>> report["walk.drift"].fact("drift.state")
    {'state': {'x': 1}, 'fails': True}
    """
    it = Application(id, process, over, where, let, using)
    T, (g, after) = it.T, it.potential("g", potential)
    drift, start = f"drift({T}, {g})", it.define("g_start", f"occupation({T}, 0, {g})")
    best = f"{'most' if lower else 'least'}({T}, {drift})"
    if lower:
        it.add("potential", "The potential ends at 0 or below", f"least_final({T}, -{g}) >= 0")
    else:
        it.add(
            "potential",
            "The potential is never negative",
            f"least({T}, {g}) >= 0 and least_final({T}, {g}) >= 0",
        )
    rate = _drift_claim(it, best, delta, control, g, drift, "{}", "<=" if lower else ">=")
    _bound_claim(it, f"{start}/{rate}", {"best δ": best}, lower)
    if steps is not None:
        c = it.define("c", steps)
        it.add("steps", "No step is too long", f"most({T}, step({T}, abs({after} - {g}) > {c})) <= 0")
    if steps is not None and not lower:
        t = it.name("t")
        chance = f"occupation({T}, 0, exp(-max({rate} {t} - {g}, 0)^2/(2 {t} {c}^2)))"
        last = f"ceil(2 most({T}, {g})/{rate} + {2 * _DEEPEST} ({c}/{rate})^2)"
        _tail_claim(it, f"> {t}", chance, f"{t} in 1..{last}")
    elif not lower:
        _restart_claim(it, f"most({T}, {g})/{rate}")
    return it.statement("Additive drift")


def multiplicative_drift(
    id: str,
    process: Process,
    potential: Any,
    *,
    over: Any = (),
    delta: Any = None,
    where: Any = (),
    let: Let = None,
    using: Any = (),
    control: Any = (),
) -> Statement:
    """If the potential g falls by at least δ·g in expectation in every state, E[T] ≤ (1 + ln(g_start/g_min))/δ.

    g_min is the least potential before the end, and g_start its mean at the start. The arguments are those of
    `additive_drift`.

    >>> from verify import check, multiplicative_drift, process
    >>> T = process("T", start={"k": "n"}, step={"k": "k - Ber(k/n)"}, until="k = 0")
    >>> theorem = multiplicative_drift("coupons", T, "k", delta="1/n", over="n in 2..4")
    >>> check(theorem, only=["coupons.bound"], workers=1)["coupons.bound"].tables[0].rows[-1]
    ['4', '0.25', '9.54518', '8.33333']
    """
    it = Application(id, process, over, where, let, using)
    T, (g, _) = it.T, it.potential("g", potential)
    least, start = _positive_potential(it, g)
    drift, best = f"drift({T}, {g})", f"least({T}, drift({T}, {g})/{g})"
    rate = _drift_claim(it, best, delta, control, g, drift, "{} " + g)
    _bound_claim(it, f"(1 + ln({start}/{least}))/{rate}", {"best δ": best})
    r = it.name("r")
    time = f"ceil(({r} + ln({start}/{least}))/{rate})"
    _tail_claim(it, f"> {time}", f"exp(-{r})", f"{r} in 1..{_DEEPEST}")
    return it.statement("Multiplicative drift")


def variable_drift(
    id: str,
    process: Process,
    potential: Any,
    h: Any,
    *,
    over: Any = (),
    where: Any = (),
    let: Let = None,
    using: Any = (),
    control: Any = (),
) -> Statement:
    """If g falls by at least h(g) in expectation and h increases, E[T] ≤ g_min/h(g_min) + ∫ dx/h(x) up to g_start.

    `h` is an expression in x. The table gives the best factor by which it could be multiplied, and `control` is a
    factor that must be rejected. The other arguments are those of `additive_drift`.

    >>> from verify import check, process, variable_drift
    >>> T = process("T", start={"k": "n"}, step={"k": "k - Ber((k/n)^2)"}, until="k = 0")
    >>> theorem = variable_drift("pairs", T, "k", "(x/n)^2", over="n in 2..4")
    >>> check(theorem, only=["pairs.bound"], workers=1)["pairs.bound"].tables[0].rows[-1]
    ['4', '1', '28', '22.7778']
    """
    it = Application(id, process, over, where, let, using)
    T, (g, _) = it.T, it.potential("g", potential)
    least, start = _positive_potential(it, g)
    rate, x, most = it.function("h", ["x"], h), it.name("y"), it.define("g_max", f"most({T}, {g})")
    it.add("positive", "h is positive", f"least({T}, {rate}({g})) > 0")
    it.add("increasing", "h increases", f"{rate}({x}) is increasing in {x}", [f"{x} in [{least}, {most}]"])
    drift, best = f"drift({T}, {g})", f"least({T}, drift({T}, {g})/{rate}({g}))"
    _drift_claim(it, best, 1, control, g, drift, f"{rate}({g})", name="factor")

    def bound(end: str) -> str:
        return f"({least}/{rate}({least}) + int(1/{rate}({x}), {x}={least}..{end}))"

    _bound_claim(it, bound(f"min({start}, {most})"), {"best factor of h": best})
    _restart_claim(it, bound(most))
    return it.statement("Variable drift")


def negative_drift(
    id: str,
    process: Process,
    potential: Any,
    *,
    between: tuple[Any, Any],
    over: Any = (),
    epsilon: Any = None,
    r: Any = 2,
    delta: Any = 1,
    where: Any = (),
    let: Let = None,
    using: Any = (),
    control: Any = (),
) -> Statement:
    """A run that must take g from b down to a, against a drift of ε and with short jumps, takes exponential time.

    `between` is (a, b). A jump of j or more must have probability at most r/(1 + δ)^j. Without `epsilon`, the best
    one is taken; `control` is one that must be rejected. The other arguments are those of `additive_drift`.

    >>> from verify import check, negative_drift, process
    >>> T = process("T", start={"x": "n"}, step={"x": "min(x + 1 - 2 Ber(1/4), n)"}, until="x = 0")
    >>> theorem = negative_drift("uphill", T, "x", between=(0, "n"), epsilon="1/2", over="n in 2..5")
    >>> check(theorem, only=["uphill.drift"], workers=1)["uphill.drift"].status
    'pass'
    """
    it = Application(id, process, over, where, let, using)
    T, (g, after) = it.T, it.potential("g", potential)
    a, b = (it.define(name, end) for name, end in zip("ab", between, strict=True))
    factor, base, j = it.define("r", r), it.define("delta", delta), it.name("j")
    ends = f"least_final({T}, -{g}) >= -{a} and occupation({T}, 0, {g} < {b}) <= 0"
    it.add(
        "potential",
        "The run starts at b or above, and stops at a or below",
        f"{ends} and {a} < {b} and {base} > 0",
    )
    away = f"-drift({T}, {g})"
    best = f"least({T}, {away}, {a} < {g} < {b})"
    rate = _drift_claim(it, best, epsilon, control, g, away, "{}", name="epsilon")
    jumps = f"most({T}, step({T}, abs({after} - {g}) >= {j}), {g} > {a})"
    longest = f"ceil(most({T}, {g}) - min(least({T}, {g}), least_final({T}, {g}), {a}))"
    it.add("jumps", "Long jumps are rare", f"{jumps} <= {factor}/(1 + {base})^{j}", [f"{j} in 0..{longest}"])
    eta = it.define("eta", f"ln(1 + {base})")
    gamma = it.define("gamma", f"{rate} {eta}^2/({factor} (1 + {base}) + {rate} {eta})")
    scale, t = it.define("N", f"exp({gamma} ({b} - {a}))/(1 + {rate} {eta})"), it.name("t")
    _bound_claim(it, f"{scale}/2", {"best ε": best}, lower=True)
    _tail_claim(it, f"<= {t}", f"{t}/{scale}", f"{t} in 1..ceil({scale})")
    return it.statement("Negative drift")


def fitness_levels(
    id: str,
    process: Process,
    level: Any,
    leave: Any,
    *,
    over: Any = (),
    where: Any = (),
    let: Let = None,
    using: Any = (),
    control: Any = (),
) -> Statement:
    """If the level never falls, and level i is left with probability at least s(i), E[T] ≤ Σ 1/s(i).

    `level` is an integer expression in the state, and `leave` is s, an expression in i. The other arguments are
    those of `variable_drift`.

    >>> from verify import check, fitness_levels, process
    >>> T = process("T", start={"k": "n"}, step={"k": "k - Ber(k/n)"}, until="k = 0")
    >>> theorem = fitness_levels("coupons", T, "n - k", "(n - i)/n", over="n in 2..4")
    >>> check(theorem, only=["coupons.bound"], workers=1)["coupons.bound"].tables[0].rows[-1]
    ['4', '1', '8.33333', '8.33333']
    """
    it = Application(id, process, over, where, let, using)
    T, (now, after) = it.T, it.potential("level", level)
    s, i, r = it.function("s", ["i"], leave), it.name("m"), it.name("r")
    whole, falls = f"most({T}, {now} - floor({now})) <= 0", f"most({T}, step({T}, {after} < {now})) <= 0"
    least = it.define("s_min", f"least({T}, {s}({now}))")
    it.add("levels", "Levels are integers and never fall", f"{whole} and {falls} and {least} > 0")
    up = f"step({T}, {after} > {now})"
    best = f"least({T}, {up}/{s}({now}))"
    _drift_claim(it, best, 1, control, now, up, f"{s}({now})", name="factor", of_levels=True)
    total = it.define("B", f"sum(1/{s}({i}), {i}=least({T}, {now})..most({T}, {now}))")
    _bound_claim(it, total, {"best factor of s": best})
    chance = f"exp(-{least} {total} ({r} - 1 - ln({r})))"
    _tail_claim(it, f"> {r} {total}", chance, f"{r} in [1, 1 + {_DEEPEST}/({least} {total})]")
    return it.statement("Fitness levels")


def _positive_potential(it: Application, g: str) -> tuple[str, str]:
    """Claims that g is positive until the end, and returns the names of its least value and its start."""
    T = it.T
    it.add(
        "potential",
        "The potential is positive until the end",
        f"least({T}, {g}) > 0 and least_final({T}, {g}) >= 0",
    )
    least = it.define("g_min", f"least({T}, {g})")
    return least, it.define("g_start", f"max(occupation({T}, 0, {g}), {least})")


def _drift_claim(
    it: Application,
    best: str,
    given: Any,
    control: Any,
    g: str,
    drift: str,
    required: str,
    relation: str = ">=",
    name: str = "delta",
    of_levels: bool = False,
) -> str:
    """The main hypothesis, with its plot. Returns the name of its constant."""
    constant = it.define(name, best if given is None else given)
    holds = f"{best} > 0" if given is None else f"{best} {relation} {constant} and {constant} > 0"
    controls = [
        f"{best} {relation} {value}"
        for value in (control if isinstance(control, list | tuple) else [control])
    ]
    part, title, x_label = (
        ("leave", "The chance to leave a level", "level")
        if of_levels
        else ("drift", "The drift", "potential")
    )
    picture = Picture(title, x_label, g, {title[4:]: drift, "required": required.format(constant)})
    it.add(part, title, holds, picture=picture, control=controls)
    return constant


def _bound_claim(it: Application, bound: str, best: dict[str, str], lower: bool = False) -> None:
    time = f"E[{it.T}]"
    holds = f"{_ALLOWANCE} {time} >= {bound}" if lower else f"{time} <= {_ALLOWANCE} {bound}"
    it.add("bound", "The bound on the expected time", holds, columns=best | {"bound": bound, time: time})


def _tail_claim(it: Application, event: str, chance: str, over: str) -> None:
    it.add("tail", "The tail bound", f"P[{it.T} {event}] <= {_ALLOWANCE} {chance}", [over])


def _restart_claim(it: Application, worst: str) -> None:
    """From any state, Markov's inequality ends the run within e times the bound, but for a chance of 1/e."""
    r = it.name("r")
    _tail_claim(it, f"> {r} ceil(e {worst})", f"exp(-{r})", f"{r} in 1..5")
