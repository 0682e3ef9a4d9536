"""From patterns to queries, and from queries to cached answers."""
