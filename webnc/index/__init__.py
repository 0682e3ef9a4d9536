"""The local positional index: building it and searching it."""
