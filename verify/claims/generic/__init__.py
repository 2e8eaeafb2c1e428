"""Claims about all random variables or all processes, tried on finite instances."""
