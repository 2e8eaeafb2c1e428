from xml.etree import ElementTree

import pytest

from simulate.support.errors import InputError
from tests.report.samples import awkward, estimates, figure, plot, plots, result
from verify.report import save_plot, svg
from verify.report.drawing import lay_out, plots_of


@pytest.mark.parametrize("drawn", [*plots(), figure(), plot([], [])], ids=range(7))
def test_an_inline_plot_is_well_formed_lean_and_labelled(drawn):
    markup = svg.figure(drawn)
    texts = [text.text for text in ElementTree.fromstring(markup).iter("text")]
    assert all(any(text.startswith(label) for text in texts) for label in (drawn.x_label, drawn.y_label))
    assert len(markup) < 12_000 and "nan" not in markup


def test_a_line_is_broken_where_a_value_is_missing_and_the_caption_says_so():
    drawing = lay_out(plot(list("12345"), ["1", "2", "nan", "4", "inf"]), 48, 14)
    assert list(map(len, drawing.traces[0].lines)) == [2, 1] and "2 points" in drawing.remark


def test_estimates_are_plotted_with_exact_value_and_bound_unless_too_rare():
    (drawn,) = plots_of(result("a", monte_carlo=estimates()))
    assert [series.y for series in drawn.series] == [["0.04597097"], ["0.31"], ["0.0457"]]
    assert (drawn.series[2].low, drawn.series[2].high) == (["0.0421"], ["0.0495"])
    assert plots_of(result("a", monte_carlo=estimates()[1:])) == []


def test_a_plot_is_saved_by_its_suffix(tmp_path):
    save_plot(plots()[1], tmp_path / "a.PNG")
    assert (tmp_path / "a.PNG").read_bytes().startswith(b"\x89PNG")
    save_plot(awkward(r"$\frac$ <b> 5%").results[0].plots[0], tmp_path / "a.svg")
    assert ElementTree.parse(tmp_path / "a.svg").getroot().tag.endswith("svg")
    with pytest.raises(InputError, match=r"\.png or \.svg"):
        save_plot(figure(), tmp_path / "a.doc")


def test_a_point_lies_on_its_own_side_of_the_line_of_equality():
    drawn = plot(["1e-900", "1"], ["1e-900", "1"], "log", "log", style="dashed")
    drawn.series += plot(["1e-2", "1e-3", "1e-4"], ["1e-300", "1e-400", "1e-500"], style="points").series
    line, points = lay_out(drawn, 48, 14).traces
    assert all(x == y for x, y in line.lines[0]) and all(y < x for x, y in points.marks)
