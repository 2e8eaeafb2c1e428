"""A formula's tokens without typography, in one spelling, and with each letter a token of its own."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache

from verify.language.names import GREEK
from verify.manuscript.tex.tokens import PARAGRAPH, SPACE, Stream, TexToken, tokenize

WORDS, NAME = "%words:", "%name:"
"""What a token starts with that holds prose inside a formula, or an upright name such as Bin."""
GAP, ROW = "\\quad", "\\\\"
INTERTEXT = "\\intertext"
"""Stands before and after a line of prose inside a display."""
BEGIN_CASES, END_CASES = "\\begin{cases}", "\\end{cases}"

_SYNONYMS = {
    other: spelling
    for spelling, others in {
        "\\le": r"\leq \leqslant \leqq",
        "\\ge": r"\geq \geqslant \geqq",
        "<": r"\lt \lneq",
        ">": r"\gt \gneq",
        "\\ne": r"\neq",
        ":=": r"\coloneqq \coloneq \triangleq \defeq \eqdef \Coloneqq \colonequals",
        "=:": r"\eqqcolon",
        ":": r"\colon \vcentcolon",
        "\\cdot": r"\times \cdotp",
        "*": r"\ast \star",
        "\\frac": r"\tfrac \dfrac \cfrac \nicefrac \sfrac",
        "\\binom": r"\tbinom \dbinom",
        "\\dots": r"\ldots \cdots \dotsc \dotsb \dotsm \dotso \hdots",
        "\\implies": r"\Rightarrow \Longrightarrow",
        "\\iff": r"\Leftrightarrow \Longleftrightarrow \Leftarrow \Longleftarrow \impliedby",
        "\\to": r"\rightarrow \longrightarrow",
        "\\land": r"\wedge",
        "\\lor": r"\vee",
        "|": r"\vert",
        "\\|": r"\Vert \lVert \rVert",
        "\\{": r"\lbrace",
        "\\}": r"\rbrace",
        "[": r"\lbrack \llbracket",
        "]": r"\rbrack \rrbracket",
        "\\epsilon": r"\varepsilon",
        "\\mathbb": r"\mathds \mathbbm \Bbb",
        "\\tilde": r"\widetilde \Tilde",
        "\\hat": r"\widehat \Hat",
        "\\bar": r"\overline \Bar",
        "\\neg": r"\lnot",
        "\\mathcal": r"\cal",
        "\\mathbf": r"\boldsymbol \bm",
        GAP: r"\qquad \hfill",
        ROW: r"\cr \newline",
        BEGIN_CASES: r"\begin{dcases} \begin{cases*} \begin{dcases*}",
        END_CASES: r"\end{dcases} \end{cases*} \end{dcases*}",
    }.items()
    for other in others.split()
}
_IGNORED = re.compile(
    r"\\([,;:! >/-]|(display|text|script|scriptscript)style|(no)?limits|qed(here)?|xspace|(allow|no)break"
    r"|displaybreak|relax|protect|(neg)?(thin|med|thick)space|enspace|(math)?strut|small|footnotesize"
    r"|normalfont|upshape|rm|it|sf|tt|sc|bf|square|Box|blacksquare|IEEE(no|yes)number|delimsize|hline"
    r"|MoveEqLeft|allowdisplaybreaks|eqno|nolinebreak|linebreak|noindent|boldmath|unboldmath|IEEEQEDhere(eqn)?"
    r"|(begin|end)\{(aligned|split|gathered|multlined|alignedat|array|subequations)\}|@)"
)
_SIZE = re.compile(r"\\(m?left|m?right|middle|[bB]igg?[lrm]?)")
_DROPS_ARGUMENT = re.compile(r"\\([hv]?phantom|[hv]space|color|textcolor|footnote|cite[a-z]*|todo|mspace)")
_TRANSPARENT = re.compile(
    r"\\(ensuremath|math(op|rel|bin|ord|open|close|inner|[lrc]lap)|lefteqn|smash|boxed|shove(left|right)"
    r"|(under|over)brace|cancel|[lr]lap|Aboxed|(IEEEeqnarraymulti|multi)col(umn)?|raisebox)"
)
_SKIP = re.compile(r"\\(m?kern|[hm]skip)")
_LENGTH = re.compile(r" ?=?-?[\d.]+ ?(mu|pt|em|ex|mm|cm)")
_SETTINGS = {"\\IEEEeqnarraymulticol": 2, "\\multicolumn": 2, "\\raisebox": 1}
"""How many arguments stand before the formula."""
_TEXT = re.compile(r"\\(text(rm|it|sf|tt|sc|bf|up|normal)?|[mh]box|emph|(short)?intertext)")
_UPRIGHT = re.compile(r"\\(operatorname|math(rm|it|sf|tt|normal))")
_SHORT_WORDS = re.compile(
    r"(and|or|if|iff|for|with|where|when|since|as|by|so|then|thus|hence|else|otherwise|because|a\.s\.|s\.t\.)\W*",
    re.IGNORECASE,
)
_WORD = re.compile(
    r"ln|log|exp|max|min|sin|cos|Pr|Var|Bin|Poi|opt|OPT|ALG|val|len|deg|mod|and|for|if|(?=.{4}).+[aiou].*"
)
"""Runs of letters that are a name typed without its backslash, and not a product such as knp."""
_PAIRS = {
    **{(":", "="): ":=", ("=", ":"): "=:", ("<", "="): "\\le", (">", "="): "\\ge", ("\\not", "="): "\\ne"},
    **{("\\not", "\\in"): "\\notin", ("\\arg", "\\max"): "\\argmax", ("\\arg", "\\min"): "\\argmin"},
    **{("<", "<"): "\\ll", (">", ">"): "\\gg"},
}
_FENCES = {"(": ")", "[": "]", "\\{": "\\}", "\\lfloor": "\\rfloor", "\\lceil": "\\rceil"}
_BRACED = {*".,=<>+-", "\\|"}
_LETTER = re.compile(rf"[A-Za-z]|{NAME}.*|\\((var)?({'|'.join(GREEK)})|lambda|ell|Pr)")
_TAKES_A_LETTER = re.compile(r"[\^_]|\\(math.*|hat|bar|tilde|vec|dot|check|underline|breve|sqrt)")
_DEEPEST = 60


def cleaned(tokens: list[TexToken], depth: int = 0) -> list[TexToken]:
    stream, output = Stream(tokens), list[TexToken]()
    while stream:
        token = stream.take()
        text = _SYNONYMS.get(token.text, token.text)
        if text in (SPACE, PARAGRAPH, "$"):
            continue
        if not text.isascii() and text[0] not in "\\%":
            if command := _as_command(text):
                stream.put([token.saying(part) for part in command])
            else:
                output.append(token)
        elif text.isalpha() and _WORD.fullmatch(text):
            output.append(token.saying(WORDS + text if _SHORT_WORDS.fullmatch(text) else NAME + text))
        elif text.isalpha():
            output += [token.saying(letter) for letter in text]
        elif output and (output[-1].text, text) in _PAIRS:
            output[-1] = token.saying(_PAIRS[output[-1].text, text])
        elif text[0] == "\\" and depth < _DEEPEST:
            output += _command(token.saying(text), stream, depth)
        elif text == "." and [t.text for t in output[-2:]] == [".", "."]:
            output[-2:] = [token.saying("\\dots")]
        elif text == "}" and len(output) > 1 and output[-2].text == "{" and output[-1].text in _BRACED:
            # {=} only changes the spacing, and {,} is a comma in a number.
            thousands = output[-1].text == "," and "".join(t.text for t in stream.stack[-3:]).isdigit()
            output[-2:] = [] if thousands else [output[-1]]
        elif text == "}" and _is_braced_letter(output):
            del output[-2]
        elif text == "}" and [t.text for t in output[-2:]] in (["^", "{"], ["_", "{"]):
            del output[-2:]  # what a macro leaves of an optional script
        elif text == "}" and output and output[-1].text == "{" and _is_spacing(output, stream):
            output.pop()
        else:
            output.append(token.saying(text))
    return output


def _is_braced_letter(output: list[TexToken]) -> bool:
    """Whether a group that is about to close holds one letter, as macros leave it, and is no script or accent."""
    if len(output) < 2 or output[-2].text != "{" or not _LETTER.fullmatch(output[-1].text):
        return False
    return len(output) == 2 or not _TAKES_A_LETTER.fullmatch(output[-3].text)


def _is_spacing(output: list[TexToken], stream: Stream) -> bool:
    """Whether an empty group is the one of ={}&, and no argument."""
    return (len(output) < 2 or output[-2].text != "\\frac") and stream.peek() not in ("^", "_")


def _command(token: TexToken, stream: Stream, depth: int) -> list[TexToken]:
    text = token.text
    if _SIZE.fullmatch(text):
        return _delimiter(token, stream)
    if text == ROW:
        stream.accept("*")
        if re.fullmatch(r"\[-?[\d.]+ ?[a-z]{2}\].*", "".join(t.text for t in stream.stack[:-10:-1])):
            stream.option()
    elif text in ("\\begin{array}", "\\begin{alignedat}", "\\begin{aligned}"):
        if re.match(r"\[[tbc]\]", "".join(t.text for t in stream.stack[:-4:-1])):
            stream.option()
        if text != "\\begin{aligned}":
            stream.argument()
        return []
    elif _IGNORED.fullmatch(text):
        return []
    elif text in ("\\num", "\\numprint"):
        stream.option()
        digits = re.sub(r"[eE]([-+]?\d+)$", r"\\cdot 10^{\1}", stream.name().replace(SPACE, ""))
        stream.put([token.saying(part.text) for part in tokenize(digits)])
        return []
    elif text == "\\substack":
        stream.put([part.saying(",") if part.text == ROW else part for part in stream.argument() or []])
        return []
    elif _SKIP.fullmatch(text):
        length = _LENGTH.match("".join(t.text for t in stream.stack[:-10:-1]))
        left = length.end() if length else 0
        while left > 0:
            taken = stream.take()
            stream.put([taken.saying(taken.text[left:])] * (len(taken.text) > left))
            left -= len(taken.text)
        return []
    elif _DROPS_ARGUMENT.fullmatch(text):
        stream.accept("*")
        stream.argument()
        return [token.saying(GAP)] if text == "\\hspace" else []
    elif _TRANSPARENT.fullmatch(text):
        for _ in range(_SETTINGS.get(text, 0)):
            stream.argument()
        inside = stream.argument() or []
        if text.endswith("brace") and (stream.accept("_") or stream.accept("^")):
            stream.argument()
        stream.put(inside)
        return []
    elif text in ("\\overset", "\\underset", "\\stackrel"):
        remark, base = stream.name(), stream.argument() or []
        if [t.text for t in base if t.text != SPACE] == ["="] and re.search(r"def|Delta|triangle", remark):
            return [token.saying(":=")]
        if re.search(r"[?!]|^\W*(d|mathcal\{D\}|text\{d\})\W*$", remark):  # a question, or equal in law
            return [token.saying("\\approx")]
        stream.put(base)
        return []
    elif _UPRIGHT.fullmatch(text) or _TEXT.fullmatch(text):
        stream.accept("*")
        found = _upright(token, stream.argument() or [], depth)
        return [token.saying(INTERTEXT), *found, token.saying(INTERTEXT)] if "intertext" in text else found
    return [token]


def _delimiter(size: TexToken, stream: Stream) -> list[TexToken]:
    """What follows \\left or \\big. A bar keeps its side, which tells |x| from a condition."""
    if stream.peek() == "\\{" and size.text == "\\left" and (cases := _array_as_cases(size, stream)):
        stream.put(cases)
    elif stream.accept("."):
        pass
    elif stream.peek() in ("<", ">") and size.text.endswith("t"):
        stream.argument()
        return [size.saying("\\langle" if "left" in size.text else "\\rangle")]
    elif stream.peek() in ("|", "\\vert"):
        stream.argument()
        side = {"t": "\\lvert" if "left" in size.text else "\\rvert", "l": "\\lvert", "r": "\\rvert"}
        return [size.saying(side.get(size.text[-1], "\\mid" if size.text[-1] in "em" else "|"))]
    return []


def _array_as_cases(size: TexToken, stream: Stream) -> list[TexToken]:
    ahead = [token.text for token in stream.stack[:-6:-1] if token.text != SPACE]
    if ahead[1:2] != ["\\begin{array}"] or (inside := stream.until("\\end{array}")) is None:
        return []
    rows = Stream(inside)
    rows.until("\\begin{array}")
    rows.argument()
    return [size.saying(BEGIN_CASES), *reversed(rows.stack), size.saying(END_CASES)]


def _upright(command: TexToken, inside: list[TexToken], depth: int) -> list[TexToken]:
    """A name such as \\mathrm{Bin}, or prose with formulas of its own."""
    written = "".join(token.text for token in inside if token.text[0] not in "\\{}" or token.text == "\\ ")
    is_text = bool(_TEXT.fullmatch(command.text))
    word = written.strip()
    spaced = is_text and (word != written or "intertext" in command.text)
    if re.fullmatch(r"[A-Za-z][A-Za-z0-9-]*", word) and not spaced and not _SHORT_WORDS.fullmatch(word):
        if word in ("E", "P") and command.text == "\\operatorname":  # its font tells it from a number
            return [command.saying(text) for text in ("\\mathbb", "{", word, "}")]
        return [command.saying(word if len(word) == 1 else NAME + word)]
    if not is_text and not _SHORT_WORDS.match(word):
        return cleaned(inside, depth + 1)
    output: list[TexToken] = []
    pieces: list[list[TexToken]] = [[]]
    for token in inside:
        if token.text in ("$", "\\(", "\\)"):
            pieces.append([])
        else:
            pieces[-1].append(token)
    for position, piece in enumerate(pieces):
        words = "".join(SPACE if token.text[0] in "\\{}" else token.text for token in piece).strip()
        if position % 2:
            output += cleaned(piece, depth + 1)
        elif words:
            output.append(command.saying(WORDS + words))
    return output


@cache
def _as_command(character: str) -> tuple[str, ...]:
    """≤ as \\leq and λ as \\lambda; nothing if LaTeX has no plain spelling for it."""
    from pylatexenc.latexencode import unicode_to_latex

    if character in "²³":
        return ("^", unicodedata.normalize("NFKC", character))
    latex = {"−": "-", "·": "\\cdot", "×": "\\cdot", "µ": "\\mu", "±": "\\pm"}.get(character) or (
        unicode_to_latex(character, unknown_char_warning=False)
    )
    return tuple(token.text for token in tokenize(latex)) if latex.isascii() else ()


def as_latex(texts: Sequence[str]) -> str:
    """Cleaned tokens for display, with brackets that grow again where they are paired."""
    parts = [
        f"\\mathrm{{{text.removeprefix(NAME)}}}"
        if text.startswith(NAME)
        else f"\\text{{ {text.removeprefix(WORDS)} }}"
        if text.startswith(WORDS)
        else {"\\epsilon": "\\varepsilon"}.get(text, text)
        for text in texts
    ]
    opened: list[int] = []
    for position, text in enumerate(texts):
        if text in _FENCES or text == "{":
            opened.append(position)
        elif opened and text == _FENCES.get(texts[opened[-1]], "}"):
            start = opened.pop()
            if text != "}" and not {"\\frac", "\\binom", "\\sum"}.isdisjoint(texts[start:position]):
                parts[start], parts[position] = f"\\left{texts[start]}", f"\\right{text}"
    return " ".join(parts)
