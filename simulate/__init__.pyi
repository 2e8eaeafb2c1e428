# The whole public API; docs/api.md describes it.
from .algorithm import Algorithm as Algorithm
from .batch.store import Store as Store
from .batch.sweeps import sweep as sweep
from .fitness import StringFitness as StringFitness
from .runner import run as run
from .runs import Runs as Runs
from .samples import offspring as offspring
from .samples import step as step
from .support.errors import InputError as InputError
