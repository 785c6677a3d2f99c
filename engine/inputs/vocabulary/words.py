"""Text compared without its case, spacing or punctuation."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from ...columns import lazy_pattern

_WORD = lazy_pattern(r"[^\W_]+")


def words(text: str) -> list[str]:
    plain = unicodedata.normalize("NFKC", text).casefold()
    return _WORD.findall(plain.replace("%", " pct "))


@lru_cache(maxsize=4096)
def squash(text: str) -> str:
    plain = text.replace("_", "")
    return plain.lower() if plain.isascii() and plain.isalnum() else "".join(words(text))


def squashed(texts: Iterable[str]) -> list[str]:
    return [squash(text) for text in texts]
