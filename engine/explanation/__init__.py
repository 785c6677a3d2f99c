"""How one figure came about."""

from .finding import explain, holds_exactly
from .steps import Step, cell_step, readings_of

__all__ = ["Step", "cell_step", "explain", "holds_exactly", "readings_of"]
