"""Laws of random variables, their combinations, and rigorous probabilities and expectations."""
