"""Readers that turn a user's corpus files into documents."""
