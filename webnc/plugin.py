"""The public interface for writing a backend. docs/backends.md has a worked example."""

from webnc.backends.base import Backend, BackendOptions, Capabilities
from webnc.conformance import check_backend
from webnc.query import Answer, Count, Failed, Query, Request, Snippets, Title, Total, Unaskable

__all__ = [
    "Answer",
    "Backend",
    "BackendOptions",
    "Capabilities",
    "Count",
    "Failed",
    "Query",
    "Request",
    "Snippets",
    "Title",
    "Total",
    "Unaskable",
    "check_backend",
]
