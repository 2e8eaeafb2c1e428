"""The author's macros and included files, written out. Nothing else of TeX is carried out."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from simulate.support.errors import InputError
from verify.manuscript.tex.files import Files, Unavailable
from verify.manuscript.tex.tokens import SPACE, Stream, TexToken, tokenize

NOT_INCLUDED = "%not included:"
"""What the token starts with that stands for a file that was not read. The cause and its name follow."""

_GROWTH, _ALLOWANCE = 10, 500_000
"""Macros may produce this many tokens for each one in the files, and this many more."""
_MOST_AT_ONCE = 200_000
"""And this many from one line. A real macro stays below a thousand."""
_ORIGINAL = "\0"
"""Marks a command that \\let saved before it was redefined, so that it is not expanded again."""
_END_OF_FILE = "%end of file"
_KEPT = re.compile(
    r"\\(begin|end|(sub)*section|chapter|paragraph|item|label|(eq|c|C|auto)?ref|cite.?|par|input|include"
    r"|normalsize|small|footnotesize|left|right|frac|sqrt|\[|\]|\(|\)|\\)"
)
"""Commands that mean the same to us however the author restyles them."""
_PROGRAMMING = re.compile(
    r"\\(if(?!f$|mmode$).*|@if.*|If.*TF?|expandafter|csname|futurelet|loop|@for|foreach|mathpalette"
    r"|@setfontsize|@setsize|@startsection|noexpand|string)"
)
"""A macro that uses these is left as it is: half of its logic would be worse than none."""
_CONDITIONALS = {
    f"\\if{name}": name not in ("false", "pdf")
    for name in ("", "true", "false", "x", "num", "dim", "odd", "mmode", "defined", "case", "cat", "pdf")
}
_USUAL = {
    **{f"\\{name}": f"\\mathbb{{{name}}}" for name in "ENRZP"},
    **{f"\\{name}": f"\\mathrm{{{name}}}" for name in ("Prob", "Var", "Bin")},
    **{"\\eps": "\\varepsilon", "\\abs": "\\lvert #1\\rvert"},
    **{f"\\{name}": f"\\l{name} #1\\r{name}" for name in ("floor", "ceil")},
}
"""What these mean to nearly everyone, for a manuscript whose style file we do not have."""
_PROOF = re.compile(r".*proof.*|pf|prf|beweis|preuve|demo(nstration)?", re.IGNORECASE)


def is_proof(environment: str) -> bool:
    return bool(_PROOF.fullmatch(environment))


@dataclass(frozen=True)
class Macro:
    body: list[TexToken]
    parameters: tuple[str | list[TexToken], ...] = ()
    """For each: "" if it is mandatory, the token that ends it, or the default of an optional one."""
    opening: str = ""
    """The token that must come first, as "[" in \\def\\E[#1]{…}."""
    sized: bool = False
    """Whether a star or a size may follow the name, as for a paired delimiter."""


def expanded(files: Files) -> list[TexToken]:
    return _Expansion(files).run()


class _Expansion:
    def __init__(self, files: Files) -> None:
        self.files = files
        self.stream = Stream(files.tokens(files.main))
        self.macros: dict[str, Macro] = {}
        self.usual = {name: Macro(tokenize(body), ("",) * ("#1" in body)) for name, body in _USUAL.items()}
        self.conditionals = dict(_CONDITIONALS)
        self.open_files = [str(files.main)]
        self.allowance = _ALLOWANCE + _GROWTH * len(self.stream.stack)
        self.place, self.produced = ("", 0), 0
        self.commands: dict[str, Callable[[TexToken], None]] = {
            f"\\{name}": action
            for names, action in (
                ("newcommand renewcommand providecommand DeclareRobustCommand", self._new_command),
                ("NewDocumentCommand RenewDocumentCommand DeclareDocumentCommand", self._document_command),
                ("def gdef edef xdef", self._def),
                ("let", self._let),
                ("DeclareMathOperator", self._operator),
                ("DeclarePairedDelimiter DeclarePairedDelimiterX", self._delimiter),
                ("newenvironment renewenvironment", self._new_environment),
                ("input include subfile import subimport", self._input),
                ("usepackage RequirePackage", self._package),
                ("newif", self._new_conditional),
                ("else", lambda _: self._skip_branch()),
                ("fi", lambda _: None),
                ("endinput", self._end_input),
            )
            for name in names.split()
        }

    def run(self) -> list[TexToken]:
        output, stream = [], self.stream
        while stream:
            token = stream.take()
            text = token.text
            if text[0] != "\\":
                if text == _END_OF_FILE:
                    self.open_files.pop()
                else:
                    output.append(token.saying(text[1:]) if text[0] == _ORIGINAL else token)
            elif stream.wasted > 10 * self.allowance:
                raise InputError(f"{token.file}:{token.line}: too many braces up to here are never closed")
            elif text in self.macros:
                if not self._expand(token, self.macros[text]):
                    output.append(token)
            elif text in self.usual:
                if not self._expand(token, self.usual[text]):
                    output.append(token)
            elif text in self.commands:
                self.commands[text](token)
            elif text in self.conditionals:
                if not self.conditionals[text]:
                    self._skip_branch()
            elif (switch := re.fullmatch(r"\\(.+)(true|false)", text)) and (
                f"\\if{switch[1]}" in self.conditionals
            ):
                self.conditionals[f"\\if{switch[1]}"] = switch[2] == "true"
            elif text in ("\\begin", "\\end"):
                # One token, such as \begin{lemma}, which is also the name of an environment's macro.
                stream.put([token.saying(f"{text}{{{stream.name()}}}")])
            else:
                output.append(token)
        return output

    def _expand(self, call: TexToken, macro: Macro) -> bool:
        stream, given = self.stream, list[list[TexToken]]()
        if macro.sized:
            stream.accept("*")
            stream.option()
        if macro.opening and not stream.accept(macro.opening):
            return False
        for parameter in macro.parameters:
            if isinstance(parameter, list):
                found = stream.option()
                found = [call.saying(token.text) for token in parameter] if found is None else found
            else:
                found = stream.until(parameter) if parameter else stream.argument(long=True)
            if found is None:
                stream.put([t for part in given for t in (call.saying("{"), *part, call.saying("}"))])
                return False
            given.append(found)
        result: list[TexToken] = []
        for text, _, _ in macro.body:
            if text[0] != "#" or len(text) == 1:
                result.append(call.saying(text))
            elif len(text) > 2:
                result.append(call.saying(text[1:]))
            elif int(text[1]) <= len(given):
                result += given[int(text[1]) - 1]
                if len(result) > _MOST_AT_ONCE:
                    break
        self._charge(call, len(result) + 1)
        stream.put(result)
        return True

    def _charge(self, call: TexToken, tokens: int) -> None:
        self.produced = tokens + (self.produced if self.place == call[1:] else 0)
        self.place = call[1:]
        self.allowance -= tokens
        if self.produced > _MOST_AT_ONCE or self.allowance < 0:
            raise InputError(f"{call.file}:{call.line}: the macro {call.text} expands without end")

    def _define(self, name: str, macro: Macro) -> None:
        if not name.startswith("\\") or _KEPT.fullmatch(name):
            return
        if any(_PROGRAMMING.fullmatch(token.text) for token in macro.body if token.text[0] == "\\"):
            self.macros.pop(name, None)
        else:
            self.macros[name] = macro

    def _parameters(self) -> tuple[str | list[TexToken], ...]:
        """Those of LaTeX's [count][default]."""
        count = "".join(token.text for token in self.stream.option() or ()).strip()
        default = self.stream.option()
        mandatory = ("",) * (int(count) if re.fullmatch("[0-9]", count) else 0)
        return mandatory if default is None else (default, *mandatory[1:])

    def _new_command(self, command: TexToken) -> None:
        self.stream.accept("*")
        name, parameters = self.stream.name().strip("{}"), self._parameters()
        body = self.stream.argument(long=True)
        if body is not None and not (command.text == "\\providecommand" and name in self.macros):
            self._define(name, Macro(body, parameters))

    def _document_command(self, _: TexToken) -> None:
        name, kinds = self.stream.name(), self.stream.name().replace(SPACE, "")
        body = self.stream.argument(long=True)
        if body is not None and re.fullmatch(r"(m|o|O\{[^{}]*\})*", kinds):
            found = re.finditer(r"m|o|O\{([^{}]*)\}", kinds)
            self._define(name, Macro(body, tuple("" if k[0] == "m" else tokenize(k[1] or "") for k in found)))

    def _def(self, _: TexToken) -> None:
        name = self.stream.name()
        pattern = self.stream.until("{", most=40)
        body = None if pattern is None else self.stream.until("}", long=True)
        if pattern is None or body is None:
            return
        marks = [token.text for token in pattern if token.text != SPACE]
        ends = [after for mark, after in zip(marks, [*marks[1:], ""], strict=False) if mark[0] == "#"]
        opening = marks[0] if marks and marks[0][0] != "#" else ""
        self._define(name, Macro(body, tuple("" if end.startswith("#") else end for end in ends), opening))

    def _let(self, _: TexToken) -> None:
        name = self.stream.name()
        self.stream.accept("=")
        other = self.stream.name()
        if other in self.macros:
            self._define(name, self.macros[other])
        elif name in self.conditionals:
            self.conditionals[name] = self.conditionals.get(other, True)
        elif other in ("\\relax", "\\undefined", ""):
            self.macros.pop(name, None)
        else:
            self._define(name, Macro([TexToken(_ORIGINAL + other)]))

    def _operator(self, _: TexToken) -> None:
        self.stream.accept("*")
        name, body = self.stream.name(), self.stream.argument() or []
        self._define(
            name, Macro([TexToken(_ORIGINAL + "\\operatorname"), TexToken("{"), *body, TexToken("}")])
        )

    def _delimiter(self, command: TexToken) -> None:
        name, parameters = self.stream.name(), self._parameters() or ("",)
        left, right = self.stream.argument() or [], self.stream.argument() or []
        inside = (self.stream.argument() or []) if command.text.endswith("X") else [TexToken("#1")]
        body = [TexToken("\\left"), *left, *inside, TexToken("\\right"), *right]
        self._define(name, Macro(body, parameters, sized=True))

    def _new_environment(self, _: TexToken) -> None:
        self.stream.accept("*")
        name, parameters = self.stream.name(), self._parameters()
        opening, closing = self.stream.argument(long=True) or [], self.stream.argument(long=True) or []
        # One that is built from scratch is known by its name; one that wraps another is that other.
        wraps = re.search(
            r"\\begin\{(?!trivlist|list|quot|em\b|it)|\\\[|\$\$", "".join(t.text for t in opening)
        )
        if wraps and (not is_proof(name) or any(is_proof(t.text) for t in opening)) and name != "proof":
            self._define(f"\\begin{{{name}}}", Macro(opening, parameters))
            self._define(f"\\end{{{name}}}", Macro(closing))

    def _new_conditional(self, _: TexToken) -> None:
        self.conditionals[self.stream.name()] = False

    def _skip_branch(self) -> None:
        """To the matching \\else or \\fi. Without one, nothing is skipped."""
        depth, stack = 0, self.stream.stack
        for position in range(len(stack) - 1, -1, -1):
            text = stack[position].text
            if text == _END_OF_FILE:
                break
            if depth == 0 and text in ("\\else", "\\fi"):
                del stack[position:]
                return
            depth += (text in self.conditionals) - (text == "\\fi")
        self.stream.wasted += len(stack)

    def _input(self, command: TexToken) -> None:
        if self.stream.peek() == "{":
            name = self._file_name()
            name = f"{name}/{self._file_name()}" if command.text.endswith("import") else name
        else:  # \input file, which a space ends
            while self.stream and self.stream.stack[-1].text == SPACE:
                self.stream.take()
            name = ""
            while self.stream and re.fullmatch(r"[\w./-]+", self.stream.stack[-1].text):
                name += self.stream.take().text
        try:
            self._include(command, name, ".tex")
        except Unavailable as cause:
            self.stream.put([command.saying(f"{NOT_INCLUDED}{cause} {name}")])

    def _file_name(self) -> str:
        parts = [t for token in self.stream.argument() or () for t in self._written_out(token)]
        return "".join(token.text for token in parts).strip()

    def _written_out(self, token: TexToken) -> list[TexToken]:
        return self.macros[token.text].body if token.text in self.macros else [token]

    def _package(self, command: TexToken) -> None:
        """The author's own .sty holds macros; any other package is none of our business."""
        self.stream.option()
        for name in reversed(self.stream.name().split(",")):
            try:
                self._include(command, name.strip(), ".sty")
            except Unavailable:
                continue

    def _include(self, command: TexToken, name: str, suffix: str) -> None:
        path = self.files.find(name, suffix, command.file)
        if str(path) in self.open_files or (suffix == ".sty" and str(path) in self.files.lines):
            raise Unavailable("circular")
        try:
            tokens = self.files.tokens(path)
        except InputError as error:
            raise InputError(f"{command.file}:{command.line}: {error}") from None
        self.allowance += _GROWTH * len(tokens)
        self.open_files.append(str(path))
        self.stream.put([*tokens, command.saying(_END_OF_FILE)])

    def _end_input(self, _: TexToken) -> None:
        while self.stream and self.stream.stack[-1].text != _END_OF_FILE:
            self.stream.take()
