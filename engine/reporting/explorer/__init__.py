"""A run in a browser: read-only, and on this machine alone."""

from .server import explorer_server, listening_socket

__all__ = ["explorer_server", "listening_socket"]
