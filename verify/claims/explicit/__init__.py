"""Explicit claims: a relation that is to hold at every point of a domain."""
