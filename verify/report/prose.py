"""Running text on the page, with its powers and indices set, and the names of claims and statements linked."""

import re

from markupsafe import Markup, escape

from verify.report import numbers, shorthand
from verify.report.characters import one_line
from verify.report.outline import Outline
from verify.results import Report


def anchor(name: str) -> str:
    """An id as a fragment. The page's own anchors have a colon, so they collide with none of these."""
    return re.sub(r"[^A-Za-z0-9._-]", lambda match: f"~{ord(match[0]):x}~", name) or "~"


class Prose:
    def __init__(self, outline: Outline) -> None:
        self.targets = {name: anchor(name) for name in outline.results}
        for section in outline.sections:
            self.targets |= dict.fromkeys((section.statement.id, section.name), anchor(section.statement.id))
        # An id that is a plain word would be linked wherever the word occurs.
        names = sorted((n for n in self.targets if re.search(r"[a-zA-Z].*[-. ]\w", n)), key=len, reverse=True)
        linked = "|".join(map(re.escape, names)) or "(?!)"
        self.pattern = re.compile(
            rf"(?<![\w.^-])(?:(?P<name>{linked})|{numbers.POWER}|(?P<minus>-[\d.]*\d))(?!\w|[-.]\w)|{shorthand.SCRIPT}"
        )

    def __call__(self, text: str) -> Markup:
        text = shorthand.with_symbols(one_line(text))
        end, parts = 0, []
        for match in self.pattern.finditer(text):
            parts += [escape(text[end : match.start()]), self._marked(match)]
            end = match.end()
        return Markup().join([*parts, text[end:]])

    def unlinked(self, text: str) -> Markup:
        """For a title that is itself a link or a control."""
        return Prose(Outline(Report(schema=1, results=[])))(text)

    def link(self, name: str) -> Markup:
        if name not in self.targets:
            return escape(one_line(name))
        return Markup('<a href="#{}">{}</a>').format(self.targets[name], one_line(name))

    def _marked(self, match: re.Match[str]) -> Markup:
        if match["name"]:
            return self.link(match["name"])
        if match["minus"]:
            return Markup(match["minus"].replace("-", "−"))
        if script := shorthand.script(match):
            return Markup("<{0}>{1}</{0}>").format(
                "sup" if shorthand.is_raised(match) else "sub", self(script)
            )
        factor, power = numbers.power_of_ten(match)
        return Markup(f"{factor}10<sup>{power}</sup>".replace("-", "−"))
