"""Faults that leave a rulebook able to run, but wrong or hard to trust."""

from .agreement import unit_problems
from .problems import displacements, lint, timeline_gaps

__all__ = ["displacements", "lint", "timeline_gaps", "unit_problems"]
