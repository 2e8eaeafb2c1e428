"""Run times from someone's own implementation, tested against the exact distribution."""
