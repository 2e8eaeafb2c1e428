"""Doerr, Witt and Yang, Runtime Analysis for Self-adaptive Mutation Rates (arXiv 1811.12824), as claims.

One file for each statement, with the steps of its proof under proofs/; `contents` lists them in order.
All of it is written on the public API, so it doubles as a large example.
"""
