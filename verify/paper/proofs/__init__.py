"""The steps of each proof, each under the hypotheses in force at its line."""
