"""Recomputing a saved run, and naming whatever differs."""

from .outcome import Verification
from .verifier import verify

__all__ = ["Verification", "verify"]
