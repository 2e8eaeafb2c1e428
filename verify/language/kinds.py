"""The kinds of token, and the ways in which each is spelt."""

from typing import NamedTuple

BRACKETS = {"(": ")", "[": "]", "{": "}", "⌊": "⌋", "⌈": "⌉"}
RELATIONS = ("<", "<=", ">", ">=", "=", "!=")


class Token(NamedTuple):
    kind: str
    """`number`, `word`, `end`, or the symbol itself."""
    text: str
    column: int
    attached: bool
    """No space stands before it."""
    typed: str = ""
    """A word or a number before it got its one spelling."""


_OTHER_SPELLINGS = {
    "-": "− – ‐ ‑ ‒ —",
    "±": r"+/- \pm ∓ \mp",
    "*": r"· × ⋅ ∗ ∙ • \cdot \times \ast \cdotp",
    "/": r"÷ ∕ ⁄ \div",
    "^": "** ˆ",
    "<": r"\lt",
    ">": r"\gt",
    "<=": r"≤ ⩽ ≦ \le \leq \leqq \leqslant",
    ">=": r"≥ ⩾ ≧ \ge \geq \geqq \geqslant",
    "=": "==",
    "!=": "≠ \\ne \\neq \\not= =\u0338 \u0338=",
    "~": r"∼ \sim",
    "⪯": r"≼ \preceq \preccurlyeq",
    "⪰": r"≽ \succeq \succcurlyeq",
    "and": r"&& ∧ \land \wedge",
    "or": r"∨ \lor \vee",
    "not": r"¬ \neg \lnot",
    "in": r"∈ \in",
    "for": r"∀ \forall",
    "inf": r"∞ oo infinity Inf Infinity \infty",
    "..": r"... … ⋯ \dots \ldots \cdots \dotsc \dotsb \dotsm",
    "|": r"∣ \vert \lvert \rvert \mid",
    "{": r"\{ \lbrace",
    "}": r"\} \rbrace",
    "[": r"\lbrack",
    "]": r"\rbrack",
    "⌊": r"\lfloor",
    "⌋": r"\rfloor",
    "⌈": r"\lceil",
    "⌉": r"\rceil",
    "begin cases": r"\begin{cases} \begin{dcases}",
    "end cases": r"\end{cases} \end{dcases}",
    ":=": r"≔ =: \coloneqq \coloneq \eqqcolon \triangleq",
    "≈": r"≃ ≪ ≫ ≲ ≳ ≍ ∝ \approx \simeq \ll \gg \lesssim \gtrsim \asymp \propto",
    "→": r"⟶ \to \rightarrow \longrightarrow",
    "⇒": r"⟹ ⇔ ⟺ \Rightarrow \Longrightarrow \implies \Leftrightarrow \Longleftrightarrow \iff",
    **dict.fromkeys((*"+(),!_√∑∏∫&.;:", "\\\\", r"\choose", r"\over"), ""),
}
KINDS = {typed: kind for kind, others in _OTHER_SPELLINGS.items() for typed in (kind, *others.split())}

OUT_OF_PLACE = {
    ":=": 'a definition is no claim; give it as in --let "p = r/n"',
    "≈": "{} says nothing that can be checked; write an inequality, or use o(…) and O(…)",
    "→": "a limit is not read; write f = L + o(1)",
    "⇒": "an implication is not read; give its hypothesis with --where",
    "for": 'a range is given apart from the formula, as in --for "n in 1.."',
    "..": "dots cannot be evaluated; write sum(term, j=a..b) or prod(term, j=a..b)",
    "~": 'a law is given apart from the formula, as in --let "X ~ Bin(n, p)"',
    "text": "the words {} are not mathematics; leave them out",
    **dict.fromkeys(".;:", "'{}' has no meaning here"),
}
"""What to say of a token that the grammar did not expect, where the token alone shows the cause."""
