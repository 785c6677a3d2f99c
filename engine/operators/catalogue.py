"""Every function of the language. A new file in this folder joins it by being here."""

from ..formula import load_records

LANGUAGE = load_records(str(__package__))
