"""The exact Markov chain on (distance, rate): run times and probabilities, with bounds and without sampling."""

from verify.chain.bounded import Bounded
from verify.chain.events import Chain
from verify.chain.run_time import RunTime, StateTable, solve, state_table, target_times

__all__ = ["Bounded", "Chain", "RunTime", "StateTable", "solve", "state_table", "target_times"]
