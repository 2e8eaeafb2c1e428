"""Drift theorems: each is a few ordinary claims about a process, written by one call."""
