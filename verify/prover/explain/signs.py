"""The steps for one cell. Each function is turned so that it is positive, which is how one argues by hand."""

from dataclasses import replace
from typing import Any

from verify.prover.algebra.cells import Cell
from verify.prover.algebra.forms import Form
from verify.prover.algebra.sign import Sign
from verify.prover.checker.signs import Answer, Derivation
from verify.prover.explain.formulas import Formulas
from verify.prover.proof import Step, step


def _side(sign: Sign) -> int:
    return -1 if -1 in sign.possible else 1


def _signs(sign: Sign, side: int | None = None) -> list[int]:
    return sorted(s * (side or _side(sign)) for s in sign.possible)


class CellSteps:
    def __init__(self, cell: Cell) -> None:
        self.formulas = Formulas(cell)
        self._told: set[int] = set()

    def of_cell(self, gap: Answer) -> list[Step]:
        formulas = self.formulas
        region = formulas.region()
        opening = step(
            "proof.on_cell",
            region=region if region is not None else formulas.substitution,
            parameters=formulas.live if region is None else (),
            gap=formulas.shown(gap.subject, _side(gap.sign)) if self._is_plain(gap) else None,
            side=_side(gap.sign),
            signs=_signs(gap.sign),
            plain=self._is_plain(gap),
        )
        return [opening, *self._steps(gap)]

    def _is_plain(self, answer: Answer) -> bool:
        x = answer.subject
        constant = not self.formulas.source.parameters(*((x.top, x.bottom) if isinstance(x, Form) else (x,)))
        return constant or (answer.by is None and self.formulas.has_linear_factors(x))

    def _steps(self, answer: Answer) -> list[Step]:
        by, formulas = answer.by, self.formulas
        if self._is_plain(answer) or id(by) in self._told:
            return []
        subject = {"f": formulas.shown(answer.subject, _side(answer.sign)), "signs": _signs(answer.sign)}
        if by is None:
            return [step("proof.coefficients", **subject, **self._substitution())]
        self._told.add(id(by))
        hard = [premise for premise in by.premises if premise.by is not None]
        if by.rule in ("factors", "rewrite") and len(hard) == 1 and hard[0].sign.settled:
            return self._steps(hard[0])
        named = [premise for premise in by.premises if any(premise.subject is x for x in by.details.values())]
        values = subject | self._details(by, named)
        if by.rule == "monotone":  # the step has given the derivative by the variable, so its sign comes next
            t = by.details["parameter"]
            scale = Form(formulas.direction(t)) / formulas.speed(t)
            named[0] = replace(named[0], subject=by.details["slope"] * scale)
        branches = [
            steps for premise in named or hard if premise.sign.settled and (steps := self._steps(premise))
        ]
        if len(branches) == 1:
            return [step(f"proof.{by.rule}", **values), *branches[0]]
        return [step(f"proof.{by.rule}", *(each for steps in branches for each in steps), **values)]

    def _substitution(self) -> dict[str, Any]:
        formulas = self.formulas
        parametric = formulas.field is formulas.source
        return {"substitution": None if parametric else formulas.substitution, "parameters": formulas.live}

    def _details(self, by: Derivation, named: list[Answer]) -> dict[str, Any]:
        details, shown = by.details, self.formulas.shown
        results = [shown(premise.subject, _side(premise.sign)) for premise in named]
        match by.rule:
            case "monotone":
                return self._monotone(by, named[0].sign)
            case "take_logarithms" | "square" | "exponentiate":
                return {"applied": bool(results), "result": results[0] if results else None}
            case "discriminant":
                return {"unknown": shown(details["unknown"]), "result": results[0]}
            case "standard_bound":
                bound = {name: shown(details[name]) for name in ("kernel", "bound")}
                return {
                    **bound,
                    "lower": details["lower"],
                    "result": results[0],
                    "signs": _signs(named[0].sign),
                }
            case "half_wave":
                return {"function": details["function"], "argument": shown(details["argument"])}
            case "taylor":
                return details
            case "termwise":
                return self._substitution()
        return {}

    def _monotone(self, by: Derivation, slope: Sign) -> dict[str, Any]:
        formulas, details, side = self.formulas, by.details, _side(by.sign)
        t = details["parameter"]
        return {
            "function": formulas.shown(details["function"], side),
            "variable": formulas.moving(t),
            "fixed": formulas.held_fixed(t, details["function"]),
            "start": formulas.end(t, details["at_zero"]) if "at_zero" in details else None,
            "value": formulas.shown(details["end"], side),
            "slope": formulas.shown(details["slope"] / formulas.speed(t), side),
            "slope_signs": _signs(slope, side * formulas.direction(t)),
        }
