"""Which stored LaTeX may be typeset.

A stored file is untrusted, and TeX can read files and loop. So a formula is typeset only if it is
well formed and uses nothing but the commands below; any other is shown as its plain text.
"""

import re
from functools import lru_cache

_SYMBOLS = frozenset(
    r"""
    alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi varpi rho
    varrho sigma varsigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon
    Phi Psi Omega ell infty partial nabla emptyset varnothing prime top bot forall exists neg lnot
    le leq ge geq ne neq ll gg approx sim simeq asymp equiv propto in notin ni subset subseteq supset supseteq
    mid nmid to gets mapsto rightarrow leftarrow Rightarrow Leftarrow Leftrightarrow implies iff prec preceq
    succ succeq lesssim gtrsim leqslant geqslant uparrow downarrow
    cdot times div pm mp circ ast star cup cap setminus wedge vee land lor oplus otimes bmod colon
    dots ldots cdots sum prod int bigcup bigcap bigwedge bigvee
    exp ln log lg sin cos tan cot sinh cosh tanh arcsin arccos arctan min max inf sup lim liminf limsup
    Pr gcd det deg dim quad qquad displaystyle textstyle , ; : ! % _ & #
    """.split()  # noqa: SIM905
)
_DELIMITERS = frozenset(
    r"( ) [ ] | . / \{ \} \| \langle \rangle \lfloor \rfloor \lceil \rceil \lvert \rvert \vert \Vert".split()  # noqa: SIM905
)
_ARGUMENTS = {
    **dict.fromkeys(("frac", "tfrac", "dfrac", "binom", "tbinom", "dbinom"), 2),
    **dict.fromkeys(("sqrt", "operatorname", "overline", "underline", "bar", "hat", "tilde", "vec"), 1),
    **dict.fromkeys(("mathrm", "mathit", "mathbf", "mathbb", "mathcal", "mathsf", "mathtt", "pmod"), 1),
}
_TEXT = re.compile(r"\\text(?:rm|it|bf|tt)?\s*\{(?:[ A-Za-z0-9.,;:!?'()\[\]+*/=-]|\\[_%&# ])*\}")
_TOKEN = re.compile(rf"{_TEXT.pattern}|\\(?:begin|end)\{{cases\}}|\\[A-Za-z]+|\\.|'+|\S", re.DOTALL)
_CHARACTER = re.compile(r"[A-Za-z0-9+*=<>,;:!?-]|\\ ")
_SIZE = re.compile(r"\\[bB]igg?[lr]?")
_LONGEST, _DEEPEST = 20_000, 40  # characters and levels, which bound the work and the recursion
_ONE_LINE = 80  # characters of LaTeX, up to which a conjunction stays on one line


class _Malformed(Exception):
    pass


@lru_cache(maxsize=4096)
def is_plain_mathematics(latex: str) -> bool:
    if not latex.strip() or len(latex) > _LONGEST:
        return False
    try:
        _row(["", *reversed(_TOKEN.findall(latex))], "", 0)
    except (_Malformed, IndexError):
        return False
    return True


def conjuncts(latex: str) -> list[str]:
    """The inequalities that a long formula asserts together, to be set one a line."""
    parts = latex.split(r"\;\text{and}\;")
    apart = len(latex) > _ONE_LINE and r"\text{or}" not in latex and all(map(is_plain_mathematics, parts))
    return parts if apart else [latex]


def _require(condition: object) -> None:
    if not condition:
        raise _Malformed


def _row(stack: list[str], end: str, depth: int) -> None:
    """Consume tokens up to and including `end`."""
    _require(depth < _DEEPEST)
    scripts, column = "", 0
    while (token := stack.pop()) != end:
        if token in ("^", "_") or token.startswith("'"):
            script = "_" if token == "_" else "^"
            _require(script not in scripts)
            scripts += script
            if token == script:
                _argument(stack, depth)
            continue
        if token in ("&", r"\\"):
            column = column + 1 if token == "&" else 0
            _require(end == r"\end{cases}" and column < 2 and stack[-1] not in ("[", "*"))
        else:
            _atom(token, stack, depth)
        scripts = ""


def _atom(token: str, stack: list[str], depth: int) -> None:
    name = token[1:] if token.startswith("\\") else ""
    if token == "{":
        _row(stack, "}", depth + 1)
    elif token == r"\begin{cases}":
        _row(stack, r"\end{cases}", depth + 1)
    elif name == "left":
        _require(stack.pop() in _DELIMITERS)
        _row(stack, r"\right", depth + 1)
        _require(stack.pop() in _DELIMITERS)
    elif _SIZE.fullmatch(token):
        _require(stack.pop() in _DELIMITERS)
    elif name in _ARGUMENTS:
        if name == "sqrt" and stack[-1] == "[":
            stack.pop()
            _row(stack, "]", depth + 1)
        for _ in range(_ARGUMENTS[name]):
            _argument(stack, depth)
    elif name in ("sum", "prod", "int") and stack[-1] == r"\limits":
        stack.pop()
    else:
        _require(
            name in _SYMBOLS or token in _DELIMITERS or _CHARACTER.fullmatch(token) or _TEXT.match(token)
        )


def _argument(stack: list[str], depth: int) -> None:
    token = stack.pop()
    if token == "{":
        _row(stack, "}", depth + 1)
    else:
        _require(re.fullmatch(r"[A-Za-z0-9+*-]|\\(?:lambda|alpha|beta|delta|mu|ell|infty|prime)", token))
