"""A plot as a lean HTML figure, whose colours follow the page's."""

import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from markupsafe import Markup, escape

from verify.report.axes import Tick
from verify.report.characters import one_line
from verify.report.drawing import Drawing, Position, Trace, lay_out
from verify.results import Plot

_WIDTH, _HEIGHT = 400, 256
_CHARACTER, _LINE = 6.4, 14
_SHAPES = {
    "circle": "m-2.2 0a2.2 2.2 0 1 0 0-.1z",
    "square": "m-2.6-2.6h5.2v5.2h-5.2z",
    "triangle": "m0-3.4l3.2 5.6h-6.4z",
    "diamond": "m0-3.4l3.4 3.4-3.4 3.4-3.4-3.4z",
    "nabla": "m0 3.4l3.2-5.6h-6.4z",
    "plus": "m-3 0h6m-3-3v6",
    "cross": "m-3-3l6 6m0-6l-6 6",
}


@dataclass(frozen=True)
class _Frame:
    left: float
    right: float
    top: float
    bottom: float

    def x(self, place: float) -> float:
        return round(self.left + place * (self.right - self.left), 1)

    def y(self, place: float) -> float:
        return round(self.bottom + place * (self.top - self.bottom), 1)

    def at(self, point: Position) -> str:
        return f"{self.x(point[0]):g} {self.y(point[1]):g}"

    def through(self, points: Iterable[Position]) -> str:
        return "M" + " ".join(map(self.at, points))


def figure(plot: Plot) -> Markup:
    drawing = lay_out(plot, columns=48, lines=14)
    keys = [_key(trace) for trace in drawing.traces if trace.label]
    if plot.span:
        swatch = '<path class="span" d="M0 0h26v12H0z"/>'
        keys.append(_entry(swatch, plot.span[2]))
    description = escape(one_line(f"{plot.title}: {drawing.y_label} against {drawing.x_label}"))
    return Markup(
        f'<figure><svg class="plot" viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="{description}">'
        f'{"".join(_elements(drawing))}</svg><ul class="legend">{"".join(keys)}</ul>'
        f"<figcaption>{escape(one_line(plot.title))} <i>{drawing.remark}</i></figcaption></figure>"
    )


def _elements(drawing: Drawing) -> Iterator[str]:
    x_lines, y_lines = (
        textwrap.wrap(one_line(label), width, max_lines=3, placeholder="…")
        for label, width in ((drawing.x_label, 54), (drawing.y_label, 36))
    )
    widest = min(max((tick.width for tick in drawing.y.ticks), default=0), 24)
    left = round(len(y_lines) * _LINE + widest * _CHARACTER + 14)
    frame = _Frame(left, _WIDTH - 16, 8, _HEIGHT - 26 - len(x_lines) * _LINE)
    if drawing.span:
        start, end = drawing.span
        yield _path("span", frame.through([(start, 0), (end, 0), (end, 1), (start, 1)]))
    yield _path("rule", "".join(frame.through([(0, t.place), (1, t.place)]) for t in drawing.y.ticks))
    if drawing.y.zero is not None:
        yield _path("axis", frame.through([(0, drawing.y.zero), (1, drawing.y.zero)]))
    notches = [f"M{frame.at((tick.place, 0))}v4" for tick in drawing.x.ticks]
    notches += [f"M{frame.at((0, tick.place))}h-4" for tick in drawing.y.ticks]
    yield _path("axis", frame.through([(0, 1), (0, 0), (1, 0)]) + "".join(notches))
    yield '<g text-anchor="end">'
    yield from (_tick(tick, left - 7, frame.y(tick.place) + 4) for tick in drawing.y.ticks)
    yield '</g><g text-anchor="middle">'
    for tick in drawing.x.ticks:
        x = min(frame.x(tick.place), _WIDTH - tick.width * _CHARACTER / 2)
        yield _tick(tick, x, frame.bottom + 18)
    for i, line in enumerate(x_lines):
        yield f'<text x="{frame.x(0.5):g}" y="{frame.bottom + 35 + i * _LINE:g}">{escape(line)}</text>'
    for i, line in enumerate(y_lines):
        yield f'<text transform="rotate(-90)" x="{-frame.y(0.5):g}" y="{11 + i * _LINE}">{escape(line)}</text>'
    yield "</g>"
    yield from (_trace(trace, frame) for trace in drawing.traces)


def _path(kind: str, data: str) -> str:
    return f'<path class="{kind}" d="{data}"/>' if data else ""


def _tick(tick: Tick, x: float, y: float) -> str:
    power = f'<tspan dy="-5">{tick.power}</tspan>' if tick.power else ""
    return f'<text x="{x:g}" y="{y:g}">{tick.base}{power}</text>'


def _trace(trace: Trace, frame: _Frame) -> str:
    if trace.lines and len(trace.ranges) > 1:
        outline = [(x, low) for x, low, _ in trace.ranges] + [(x, high) for x, _, high in trace.ranges[::-1]]
        ranges = _path("band", frame.through(outline))
    else:
        bars = (
            f"M{frame.at((x, low))}m-4 0h8m-4 0V{frame.y(high):g}m-4 0h8" for x, low, high in trace.ranges
        )
        ranges = _path("bar", "".join(bars))
    lines = _path(trace.style, "".join(map(frame.through, trace.lines)))
    marks = "".join(f"M{at}{_SHAPES[trace.shape]}" for at in dict.fromkeys(map(frame.at, trace.marks)))
    return _coloured(trace, ranges + lines + _path(trace.shape, marks))


def _coloured(trace: Trace, content: str) -> str:
    return f'<g class="series c{"f" if trace.colour is None else trace.colour}">{content}</g>'


def _key(trace: Trace) -> str:
    line = _path(trace.style, "M0 6h26") if trace.style in ("line", "dashed") else ""
    mark = _path(trace.shape, f"M13 6{_SHAPES[trace.shape]}") if trace.style != "dashed" else ""
    return _entry(_coloured(trace, line + mark), trace.label)


def _entry(swatch: str, label: str) -> str:
    return f'<li><svg viewBox="0 0 26 12" aria-hidden="true">{swatch}</svg>{escape(one_line(label))}</li>'
