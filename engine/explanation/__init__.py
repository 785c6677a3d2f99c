"""How one figure came about."""

from .exactness import holds_exactly
from .finding import explain, step_at
from .steps import Step, readings_of

__all__ = ["Step", "explain", "holds_exactly", "readings_of", "step_at"]
