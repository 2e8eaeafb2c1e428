"""The exact Markov chain on (distance, rate): run times and probabilities with bounds, without sampling."""

from verify.chain.bounded import Bounded
from verify.chain.events import Chain
from verify.chain.export import export_chain
from verify.chain.files import write_heat_map, write_states
from verify.chain.results import RunTime, StateTable
from verify.chain.run_time import solve, state_table, target_times
from verify.chain.schedule import Schedule, best_schedule

__all__ = [
    "Bounded",
    "Chain",
    "RunTime",
    "Schedule",
    "StateTable",
    "best_schedule",
    "export_chain",
    "solve",
    "state_table",
    "target_times",
    "write_heat_map",
    "write_states",
]
