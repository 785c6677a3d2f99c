"""Faults that leave a rulebook able to run, but wrong or hard to trust."""

from .problems import lint, timeline_gaps, unit_problems

__all__ = ["lint", "timeline_gaps", "unit_problems"]
