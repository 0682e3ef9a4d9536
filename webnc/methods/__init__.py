"""Models set up for one backend, by name."""
