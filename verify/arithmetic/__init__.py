"""Exact input, and one expression evaluated in exact rationals or in Arb."""
