"""The paper's experiments: its figures, and the claims made about them."""

from verify import Statement
from verify.paper.experiments import effects, prose
from verify.paper.experiments.averages import FIGURE_2, FIGURE_3, FIGURE_4, TABLE_1
from verify.paper.experiments.traces import FIGURE_1, FIGURE_5

FIGURES = {figure.id: figure for figure in (FIGURE_1, FIGURE_2, FIGURE_3, FIGURE_4, FIGURE_5, TABLE_1)}

STATEMENT = Statement(
    "experiments",
    [*prose.CLAIMS, *effects.CLAIMS],
    line=1106,
    title="Experiments",
    about="The paper's figures and what it says about them. In the tests, each run's wait for its last "
    "n/(4λ) bits is replaced by the exact expectation, which keeps the mean and removes most of the noise.",
    unchecked=prose.UNCHECKED,
)
