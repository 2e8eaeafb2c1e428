"""Why F = 32, and how much room the paper's other constants have."""

from verify import Tuning
from verify.paper.constants import far_region, near_region, others
from verify.paper.constants.run_time import run_time_against_F

CONSTANTS = Tuning(
    [*far_region.CONDITIONS, *near_region.CONDITIONS], others.TUNED, F=32, plots=[run_time_against_F]
)
