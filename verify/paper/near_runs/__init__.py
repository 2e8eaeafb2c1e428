"""Quantities of runs in the near region k ≤ 3n/λ, for Lemmas 20 to 22 and Theorem 23.

A run ends at the optimum, and is given up once it leaves the region. The values come from the exact chain;
past the sizes that it can hold, from estimates along single paths.
"""
