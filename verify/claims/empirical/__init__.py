"""Claims about means, judged by a statistical test or by the bounds of the exact chain."""
