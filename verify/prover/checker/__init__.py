"""Replays a certificate by the rules alone. It imports nothing from the search."""
