"""A .tex document in, a verdict on each link of its formulas out. docs/manuscripts.md describes it."""
