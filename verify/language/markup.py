"""LaTeX that changes how a formula looks and not what it says, as regular expressions."""

import re

GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
"""Braces with what they hold, three levels deep."""
FONT = (
    r"\\(?:math(?:rm|it|bf|sf|tt|bb|bbm|ds|cal|scr|op)|text(?:rm|it|bf|sf|tt|sc|up|normal)?|operatorname\*?"
    r"|mbox|boldsymbol|bm)(?![A-Za-z])"
)
_SILENT = (
    r"(?:left|right)\s*\.|(?:left|right|middle|[bB]igg?[lrm]?|mleft|mright|(?:no)?limits|q?quad|en(?:space|skip)"
    r"|(?:neg)?(?:thin|med|thick)space|(?:display|text|script|scriptscript)style|notag|nonumber|qed(?:here)?"
    r"|allowbreak|nobreak|(?:allow)?displaybreaks?|xspace|hfill|rm|it|bf|cal|ensuremath|boxed|smash|lefteqn"
    r"|math(?:[clr]lap|rel|bin|ord|open|close|strut)|MoveEqLeft)(?![A-Za-z])"
)
_DISPLAYS = "align|alignat|aligned|flalign|equation|eqnarray|gather|gathered|multline|split|displaymath|math"
_INVISIBLE = re.compile(
    rf"""(?P<kept>\\\\)(?:\*?\[\s*-?[0-9.]+\s*[a-z]{{2}}\s*\])?
    |\\(?:{_SILENT}|[,;:!>/\s\[\]()])
    |\\(?:label|tag\*?|[hvm]space\*?|[hv]?phantom|(?:text)?color)\s*{GROUP}
    |\\begin\{{alignat\*?\}}\{{[0-9]+\}}|\\(?:begin|end)\{{(?:{_DISPLAYS})\*?\}}
    |\\(?:overset|underset|stackrel)\s*(?:{GROUP}|[^\\\s])
    |\\(?:under|over)brace\s*(?P<braced>{GROUP})(?:\s*[_^]\s*(?:{GROUP}|\w))?
    |%[^\n]*\n""",
    re.VERBOSE,
)
_BRACED_SIGN = re.compile(r"\{\s*(?:[-+<>=≤≥]|\\(?:[lg]eq?|neq?|cdot|preceq))\s*\}")


def is_latex(text: str) -> bool:
    """Whether TeX's rules apply, by which each letter is a name and `x^ab` is x^a·b."""
    return re.search(r"\\[A-Za-z]|[_^]\{", text) is not None


def without_markup(text: str) -> str:
    """Spaces in place of spacing, sizes, labels and annotations, so that each column stays where it was."""
    if "\\" not in text:
        return text
    # A thin space groups the digits of 10\,000; elsewhere it would make them two numbers.
    text = re.sub(r"(?<![\^_0-9.])[0-9]{1,3}(?:\\,[0-9]{3})+(?![0-9])", _joined_digits, text)
    return _BRACED_SIGN.sub(_unbraced, _INVISIBLE.sub(_blanked, text))


def _joined_digits(found: re.Match[str]) -> str:
    return found[0].replace("\\,", "").rjust(len(found[0]))


def _blanked(found: re.Match[str]) -> str:
    if found["braced"]:
        return (" " * (found.start("braced") - found.start()) + without_markup(found["braced"])).ljust(
            len(found[0])
        )
    return (found["kept"] or "").ljust(len(found[0]))


def _unbraced(found: re.Match[str]) -> str:
    """The relation of \\overset{(a)}{\\le}; the sign of p^{+} keeps its braces."""
    return found[0] if found.string[: found.start()].endswith(("^", "_")) else f" {found[0][1:-1]} "
