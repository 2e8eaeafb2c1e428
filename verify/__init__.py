"""Exact quantities, claims about them, and verdicts."""
