"""Exact proofs: cut the domain into cells, and find the sign of right − left on each."""
