"""Results and scores in each output format."""
