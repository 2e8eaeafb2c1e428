"""A plot as an image file."""

import textwrap
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING, Any

from simulate.support.errors import InputError
from simulate.support.files import write_whole
from verify.report.axes import Tick
from verify.report.characters import one_line
from verify.report.drawing import COLOURS, FAILURE_COLOUR, Trace, lay_out
from verify.results import Plot

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

_MARKERS = {
    "circle": "o",
    "square": "s",
    "triangle": "^",
    "diamond": "D",
    "nabla": "v",
    "plus": "+",
    "cross": "x",
}
_STYLE = {"font.family": "STIXGeneral", "mathtext.fontset": "stix", "font.size": 11, "svg.hashsalt": "fixed"}


def save_plot(plot: Plot, path: str | Path) -> None:
    """Write a PNG or an SVG, by the path's suffix. The caller decides whether the path may be replaced."""
    from matplotlib import style
    from matplotlib.figure import Figure

    kind = Path(path).suffix.lower().removeprefix(".")
    if kind not in ("png", "svg"):
        raise InputError(f"cannot save a plot as {path}: its name must end in .png or .svg")
    drawing = lay_out(plot, columns=70, lines=20)
    image = BytesIO()
    with style.context(["default", _STYLE]):
        figure = Figure(figsize=(6.4, 4.4), layout="constrained")
        axes = figure.add_subplot()
        keys = [(_draw(axes, trace), trace.label) for trace in drawing.traces]
        if plot.span and drawing.span:
            keys.append((axes.axvspan(*drawing.span, color="0.92", linewidth=0, zorder=0), plot.span[2]))
        for axis, ticks in ((axes.xaxis, drawing.x.ticks), (axes.yaxis, drawing.y.ticks)):
            axis.set_ticks([tick.place for tick in ticks], [_label(tick) for tick in ticks])
        axes.set(xlim=(0, 1), ylim=(0, 1), xlabel=_text(drawing.x_label), ylabel=_text(drawing.y_label, 50))
        axes.set_title(_text(f"{plot.title} {drawing.remark}"), fontsize="medium")
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(axis="y", color="0.9")
        axes.set_axisbelow(True)
        if keys := [(artist, _text(label, 30)) for artist, label in keys if label]:
            artists, labels = zip(*keys, strict=True)
            figure.legend(
                artists, labels, loc="outside lower center", ncols=3, frameon=False, fontsize="small"
            )
        figure.savefig(image, format=kind, dpi=160, metadata={"Date": None} if kind == "svg" else None)
    write_whole({Path(path): [image.getvalue()]}, force=True)


def _draw(axes: "Axes", trace: Trace) -> "Artist":
    """Draw one trace, and return what stands for it in the legend."""
    colour = FAILURE_COLOUR if trace.colour is None else COLOURS[trace.colour]
    dashes = {"line": "-", "dashed": "--"}.get(trace.style, "")
    marks: dict[str, Any] = {"marker": _MARKERS[trace.shape], "markersize": 4, "color": colour}
    if trace.ranges:
        x, low, high = zip(*trace.ranges, strict=True)
        if trace.lines and len(x) > 1:
            axes.fill_between(x, low, high, color=colour, alpha=0.18, linewidth=0)
        else:
            axes.vlines(x, low, high, color=colour, linewidth=1)
    for line in trace.lines:
        axes.plot(*zip(*line, strict=True), linestyle=dashes, linewidth=1.2, color=colour)
    axes.plot([x for x, _ in trace.marks], [y for _, y in trace.marks], linestyle="", **marks)
    marks |= {} if trace.marks else {"marker": ""}
    return axes.plot([], [], linestyle=dashes, **marks)[0]


def _label(tick: Tick) -> str:
    return tick.base + (rf"$^{{\mathregular{{{tick.power.replace('−', '-')}}}}}$" if tick.power else "")


def _text(text: str, width: int = 80) -> str:
    """Wrapped, and never read as matplotlib's mathematics."""
    return textwrap.fill(one_line(text), width, max_lines=3).replace("$", r"\$")
