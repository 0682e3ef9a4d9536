"""Collections of n-gram counts: importing them, and looking phrases up."""
