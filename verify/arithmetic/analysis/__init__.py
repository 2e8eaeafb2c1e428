"""Infinite sums, infinite products and integrals, each as an enclosure.

All three are a head, which is added up or integrated, and a tail from some N on. The tail comes from an
expansion of the term that is valid for every x ≥ N, with explicit remainders. docs/analysis.md has the method.
"""
