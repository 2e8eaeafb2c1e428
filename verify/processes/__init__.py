"""A user's Markov process: its chain, its run time, its drift and its simulator, all from one definition.

`definition` holds the trees. `step_law` gives the law of a step in many states at once, `support` finds what
its cut-off tails can reach, and `reachable` collects the states. `solution` hands them to `verify.chain`.
`compiler` writes the program that `simulate` runs, and `quantities` is what claims can say of a process.
"""
