"""The prover beside z3, cvc5 and CoqInterval, on the problems in problems.txt."""
