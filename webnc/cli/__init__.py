"""The webnc command, one file for each subcommand."""
