"""HTTP for the remote backends: pace, retries, cassettes, and the protocol of `webnc serve`."""
