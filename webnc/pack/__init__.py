"""Packs: an index boiled down to a few megabytes of counts."""
