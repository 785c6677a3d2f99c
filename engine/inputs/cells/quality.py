"""Which words and codes of a column of qualities condemn a value."""

from __future__ import annotations

from collections.abc import Sequence

from ...columns import RulesError, listed, quoted
from ..recognition.headings import Heading
from ..vocabulary.terms import FAULT, STATUS, Vocabulary
from ..vocabulary.words import squash, squashed, words
from .context import SheetContext

_CLASSIC_GOOD = range(192, 256)
"""Of the low byte of an OPC DA code."""
_UNIFIED_DOUBT = 1 << 30
"""From here up, an OPC UA status is uncertain or bad."""
_PERCENT_GOOD = 100
_SHORTEST_STEM = 3


def bad_labels(
    context: SheetContext, heading: Heading, role: str, labels: Sequence[str]
) -> set[str] | None:
    """None for a column of statuses that are not qualities at all, such as 'Charging'."""
    verdicts = {label: by_word(label, role, context.vocabulary) for label in labels}
    codes = {label: _code(label) for label, verdict in verdicts.items() if verdict is None}
    known_codes = {label: code for label, code in codes.items() if code is not None}
    verdicts |= _by_code(known_codes, role)
    unknown = [label for label, verdict in verdicts.items() if verdict is None]
    if not unknown:
        return {label for label, is_good in verdicts.items() if not is_good}
    what = f"{quoted(heading.text)} holds {listed(map(quoted, unknown))}"
    remedy = (
        "list them in a profile, as quality: {good: [...], bad: [...]}, or the column under"
        " 'ignored'"
    )
    is_quality = role != STATUS or {True, False} <= set(verdicts.values())
    if is_quality and len(labels) > 1:
        raise RulesError(f"{context.name}: {what}, which may be good or bad; {remedy}")
    if is_quality or len(labels) > 1 or "" in context.header.sample(heading):
        context.warn(f"{what}, so no value was left out for it; if some are bad, {remedy}")
    return None


def by_word(label: str, role: str, vocabulary: Vocabulary) -> bool | None:
    """Whether the label says good. A stem counts, as Bad does in BadNotConnected."""
    profile, text = vocabulary.profile, squash(label)
    listings = ((True, squashed(profile.quality.good)), (False, squashed(profile.quality.bad)))
    for is_good, listing in listings:
        if text in listing:
            return is_good
    if label.casefold() in (*profile.true, *profile.false) and _code(label) is None:
        return None if role == STATUS else (label.casefold() in profile.true) != (role == FAULT)
    qualifier = words(label)[1:]
    if len(qualifier) == 1 and len(qualifier[0]) > 1 and qualifier[0] in listings[1][1]:
        return False  # As in Good (stale).
    for is_good, listing in listings:
        if any(len(w) >= _SHORTEST_STEM and w.isalpha() and text.startswith(w) for w in listing):
            return is_good
    if vocabulary.is_status(label):
        return False
    return True if label.casefold() in vocabulary.blanks else None


def _code(label: str) -> int | None:
    try:
        return int(label, 16) if label.lower().startswith("0x") else int(label.removesuffix(".0"))
    except ValueError:
        return None


def _by_code(codes: dict[str, int], role: str) -> dict[str, bool | None]:
    """0 is bad in OPC DA and good in OPC UA, so the other codes have to tell which is meant."""
    values = codes.values()
    if role == FAULT:
        return {label: code == 0 for label, code in codes.items()}
    if any(code % 2**32 >= _UNIFIED_DOUBT for code in values):
        return {label: code % 2**32 < _UNIFIED_DOUBT for label, code in codes.items()}
    # A status may be any code of the site's own, so it has to show the plain code for good.
    is_classic = role != STATUS or _CLASSIC_GOOD[0] in values
    if is_classic and any(code % 256 in _CLASSIC_GOOD for code in values):
        return {label: code % 256 in _CLASSIC_GOOD for label, code in codes.items()}
    if role != STATUS and max(values, default=0) == _PERCENT_GOOD:
        return {label: code == _PERCENT_GOOD for label, code in codes.items()}
    return {}
