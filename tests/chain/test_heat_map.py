import math

import pytest

from simulate import Algorithm
from verify.chain import state_table
from verify.chain.heat_map import heat_map
from verify.paper.heat_map import rate_curves


def test_curves_are_rates_where_the_paper_defines_them():
    curves = rate_curves(Algorithm(10**5, 1000))
    distances, upper = curves[0].distances, curves[0].rates
    assert 10**5 / math.log(1000) < distances.min() and distances.max() < 50000
    k = distances[40]
    assert upper[40] == pytest.approx(math.log(1000) * 10**5 * (2 * 10**5 - k) / (22 * (10**5 - 2 * k) ** 2))
    assert [curve.label[1:].partition("(")[0] for curve in curves] == ["U", "r_u", "L", "r_l"]
    assert rate_curves(Algorithm(20, 1, F=2)) == []


@pytest.mark.parametrize(
    ("algorithm", "curves"), [(Algorithm(60, 30, F=1.5), 4), (Algorithm(60, 30, rate="fitness-dependent"), 0)]
)
def test_the_cells_hold_the_visits(algorithm, curves):
    table = state_table(algorithm)
    axes = heat_map(table, rate_curves(algorithm)).axes[0]
    assert axes.collections[0].get_array().sum() == pytest.approx(table.run_time.mean, rel=1e-3)
    assert len(axes.lines) == curves
