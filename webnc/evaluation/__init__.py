"""Scores against gold bracketings."""
