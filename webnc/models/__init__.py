"""The papers' models and the learned one. They do no I/O and know no backend."""
