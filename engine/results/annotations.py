"""The two columns of text that speak of a row's figures: which are provisional, and which empty."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from ..columns import Array, Empty, Grouping, Values, distinct, only, reason_kind, reason_text


def reasons_by_row(columns: Mapping[str, Values]) -> Values:
    """Reasons peculiar to the row come first."""
    empty = {name: values.why for name, values in columns.items() if values.why is not None}

    def text(codes: Sequence[int]) -> str:
        names: dict[int, list[str]] = {}
        for name, code in zip(empty, codes, strict=True):
            if code:
                names.setdefault(code, []).append(name)
        ordered = sorted(names, key=lambda code: reason_kind(code) == Empty.NOT_GIVEN)
        return "; ".join(f"{', '.join(names[code])}: {reason_text(code)}" for code in ordered)

    return _texts(list(empty.values()), text)


def caveats_by_row(columns: Mapping[str, Values]) -> Values | None:
    """None if every figure is firm. An empty cell is no figure."""
    masks = {
        (caveat, name): rows
        for name, values in columns.items()
        for caveat, rows in only(values.caveats, values.known).items()
    }

    def text(flags: Sequence[int]) -> str:
        names: dict[str, list[str]] = {}
        for (caveat, name), holds in zip(masks, flags, strict=True):
            if holds:
                names.setdefault(caveat.assumption, []).append(name)
        return "; ".join(f"{', '.join(names[one])}: assumes that {one}" for one in sorted(names))

    return _texts(list(masks.values()), text) if masks else None


def _texts(codes: list[Array], text: Callable[[Sequence[int]], str]) -> Values:
    """Each different combination of codes is put in words once."""
    # Codes come in runs, so only the first row of each run is looked at.
    varying = [column for column in codes if column.ndim]
    changes = np.asarray(False)
    for column in varying:
        changes = changes | (column[1:] != column[:-1])
    firsts = np.append(0, np.flatnonzero(changes) + 1)
    grouping = Grouping([Values((c[firsts] if c.ndim else c).astype(np.int64)) for c in codes])
    combinations = np.array(distinct(grouping.ids))
    labels = grouping.labels(combinations)
    texts = [text([column.item(place) for column in labels]) for place in range(len(combinations))]
    runs = Values.texts(texts).data[np.searchsorted(combinations, grouping.ids)]
    if runs.ndim == 0:
        return Values(runs)
    return Values(np.repeat(runs, np.diff(firsts, append=varying[0].size)))
