"""What the algorithms do, in float64 and numba."""
