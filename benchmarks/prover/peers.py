"""A problem in the input languages of z3, cvc5 and CoqInterval. Each peer runs in a process of its own."""

import resource
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import sympy
from sympy.core.relational import Relational

from verify.arithmetic.substitute import names_in
from verify.prover.attempt import Problem


class Inexpressible(Exception):
    """The peer's language has no such operation."""


class SmtLib:
    """Both solvers make a division by 0 some number, so they need not show that the claim is defined."""

    def __init__(self, problem: Problem, transcendental: bool) -> None:
        self.problem, self.transcendental = problem, transcendental
        self.lines = [
            f"(declare-const v_{v.name} {'Int' if v.integer else 'Real'})" for v in problem.variables
        ]
        self.unknowns: dict[Any, str] = {}

    def script(self) -> str:
        given = [f"(assert {self.term(condition)})" for condition in self.problem.hypotheses]
        denied = f"(assert (not {self.term(self.problem.relation)}))"
        return "\n".join(["(set-logic ALL)", *self.lines, *given, denied, "(check-sat)"])

    def term(self, x: Any) -> str:
        if x.is_Symbol:
            return f"(to_real v_{x.name})" if x.name in self.problem.whole else f"v_{x.name}"
        if x.is_Rational:
            return f"(/ {x.p}.0 {x.q}.0)" if x.p >= 0 else f"(- (/ {-x.p}.0 {x.q}.0))"
        if x.is_Pow:
            return self._power(*x.args)
        if x in (sympy.E, sympy.pi) and self.transcendental:
            return "real.pi" if x is sympy.pi else "(exp 1.0)"
        if isinstance(x, Relational):
            operator = {"==": "=", "!=": "distinct"}.get(x.rel_op, x.rel_op)
            return f"({operator} {self.term(x.lhs)} {self.term(x.rhs)})"
        forms = {
            sympy.Add: "(+ {all})",
            sympy.Mul: "(* {all})",
            sympy.And: "(and {all})",
            sympy.Or: "(or {all})",
        }
        forms |= {sympy.Abs: "(abs {0})", sympy.floor: "(to_real (to_int {0}))"}
        forms |= {sympy.Min: "(ite (<= {0} {1}) {0} {1})", sympy.Max: "(ite (>= {0} {1}) {0} {1})"}
        if self.transcendental:
            forms |= {f: f"({f.__name__} {{0}})" for f in (sympy.exp, sympy.sin, sympy.cos, sympy.tan)}
            forms |= {sympy.atan: "(arctan {0})", sympy.cosh: "(/ (+ (exp {0}) (exp (- {0}))) 2.0)"}
            if isinstance(x, sympy.log):
                return self._logarithm(x.args[0])
        if x.func not in forms:
            raise Inexpressible
        parts = list(map(self.term, x.args))
        return forms[x.func].format(*parts, all=" ".join(parts))

    def _power(self, base: sympy.Expr, exponent: sympy.Expr) -> str:
        if not exponent.is_Rational:
            if not self.transcendental:
                raise Inexpressible
            return f"(exp (* {self.term(exponent)} {self._logarithm(base)}))"
        x = self.term(base)
        if exponent.q > 1:
            meaning = f"(=> (>= {x} 0.0) (and (>= @ 0.0) (= (* {' '.join('@' * exponent.q)}) {x})))"
            x = self._unknown((base, exponent.q), meaning)
        product = f"(* 1.0 1.0 {' '.join([x] * abs(exponent.p))})"
        return product if exponent.p >= 0 else f"(/ 1.0 {product})"

    def _logarithm(self, argument: sympy.Expr) -> str:
        x = self.term(argument)
        return self._unknown(argument, f"(=> (> {x} 0.0) (= (exp @) {x}))")

    def _unknown(self, key: Any, meaning: str) -> str:
        if key not in self.unknowns:
            name = self.unknowns[key] = f"u{len(self.unknowns)}"
            self.lines += [f"(declare-const {name} Real)", f"(assert {meaning.replace('@', name)})"]
        return self.unknowns[key]


_Z3 = """import sys, z3
solver = z3.Solver(); solver.from_string(sys.stdin.read()); print(solver.check())"""
_CVC5 = """import sys, cvc5
solver = cvc5.Solver(); parser = cvc5.InputParser(solver)
parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, sys.stdin.read(), "problem")
while not (command := parser.nextCommand()).isNull(): print(command.invoke(solver, parser.getSymbolManager()))"""


def _run(command: list[str], seconds: int, **options: Any) -> subprocess.CompletedProcess:
    """The limit is on processor time, as ours is, so that a busy machine changes no count."""

    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))

    return subprocess.run(command, text=True, capture_output=True, preexec_fn=limit, **options)


def _unsatisfiable(program: str, script: str, seconds: int) -> bool:
    done = _run([sys.executable, "-c", program], seconds, input=script)
    if done.returncode > 0:  # a negative code is the signal that ends its time
        raise RuntimeError(done.stderr)
    return "unsat" in done.stdout.split()


def z3(problem: Problem, seconds: int) -> bool:
    return _unsatisfiable(_Z3, SmtLib(problem, transcendental=False).script(), seconds)


def cvc5(problem: Problem, seconds: int) -> bool:
    return _unsatisfiable(_CVC5, SmtLib(problem, transcendental=True).script(), seconds)


def _coq_term(x: Any) -> str:
    if x.is_Symbol:
        return f"v_{x.name}"
    if x.is_Rational:
        return f"({x.p} / {x.q})"
    if x in (sympy.E, sympy.pi):
        return "PI" if x is sympy.pi else "(exp 1)"
    if x.is_Add or x.is_Mul:
        return "(" + (" + " if x.is_Add else " * ").join(map(_coq_term, x.args)) + ")"
    if x.is_Pow:
        base = _coq_term(x.base)
        if x.exp.is_Integer:
            return f"({base} ^ {x.exp})" if x.exp >= 0 else f"(/ ({base} ^ {-x.exp}))"
        return f"(sqrt {base})" if x.exp == sympy.S.Half else f"(exp ({_coq_term(x.exp)} * ln {base}))"
    names = {sympy.log: "ln", sympy.Abs: "Rabs"} | {
        f: f.__name__ for f in (sympy.exp, sympy.sin, sympy.cos, sympy.tan, sympy.atan)
    }
    if x.func not in names:
        raise Inexpressible
    return f"({names[x.func]} {_coq_term(x.args[0])})"


def coq_interval(problem: Problem, seconds: int) -> bool:
    """It takes closed ranges with constant ends, and no other hypothesis. Three settings are tried in turn."""
    relation, variables = problem.relation, problem.variables
    if problem.where or relation.rel_op in ("==", "!=") or any(names_in(v.low, v.high) for v in variables):
        raise Inexpressible
    names, ranges = [f"v_{v.name}" for v in variables], ""
    for name, v in zip(names, variables, strict=True):
        ends = [f"{_coq_term(v.low)} <= {name}"] if v.low is not -sympy.oo else []
        ends += [f"{name} <= {_coq_term(v.high)}"] if v.high is not sympy.oo else []
        ranges += " /\\ ".join(ends) + " -> " * bool(ends)
    options = ", ".join(["i_prec 80", "i_depth 25", *(f"i_bisect {name}" for name in names)])
    tactics = (
        f"interval with ({options}{more})"
        for more in (f", i_taylor {names[0]}", f", i_autodiff {names[0]}", "")
    )
    goal = (
        f"0 {'<=' if '=' in relation.rel_op else '<'} {_coq_term(relation.gts)} - {_coq_term(relation.lts)}"
    )
    source = (
        "From Coq Require Import Reals. From Interval Require Import Tactic. Open Scope R_scope.\n"
        f"Goal forall {' '.join(names)}, {ranges}{goal}.\nintros. first [{' | '.join(tactics)}]. Qed.\n"
    )
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "problem.v").write_text(source)
        return not _run(["coqc", "problem.v"], seconds, cwd=folder).returncode


def installed() -> dict[str, Callable[[Problem, int], bool]]:
    peers: dict[str, Callable[[Problem, int], bool]] = {"z3": z3, "cvc5": cvc5}
    if shutil.which("coqc"):
        library = subprocess.run(["coqc", "-where"], capture_output=True, text=True).stdout.strip()
        peers |= {"CoqInterval": coq_interval} if Path(library, "user-contrib", "Interval").is_dir() else {}
    return peers
