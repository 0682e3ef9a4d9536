"""The patterns in queries/: reading them, and filling them with words."""
