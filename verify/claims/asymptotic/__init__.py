"""Asymptotic claims: solve for the placeholder on a ladder of sizes, and judge that sequence."""
