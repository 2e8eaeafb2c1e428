"""Search like an opponent: corners, the edges of the hypothesis, every scale, then downhill."""
