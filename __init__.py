"""PJM's Regulation market rules as code. The Python API is `pjm_rules.engine`."""

__version__ = "0.2.0"
