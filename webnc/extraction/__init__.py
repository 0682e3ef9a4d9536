"""Compounds in running text: finding them, and repairing a parse with their trees."""
