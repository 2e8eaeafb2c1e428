"""Interval branch and bound, which proves what has room to spare and leads to counterexamples."""
