"""The hashes by which a run's rules, engine and figures are known again."""

from __future__ import annotations

import hashlib
from collections.abc import Mapping
from functools import cache
from pathlib import Path

import numpy as np

from ...inputs import file_errors
from ...rulebook import PACKAGE
from ..tables import ResultTable

_DIGEST_DECIMALS = 7


def text_hash(path: Path) -> str:
    """The same whichever line endings the file has been given on its way."""
    with file_errors(str(path)):
        return hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest()


@cache
def engine_hash() -> str:
    """Tells two states of the code apart, though they bear the same version."""
    hashes = sorted(map(text_hash, (PACKAGE / "engine").rglob("*.py")))
    return hashlib.sha256("".join(hashes).encode()).hexdigest()


def column_digests(table: ResultTable) -> dict[str, str]:
    digests = {}
    for name, kind in table.kinds.items():
        known = table.known(name)
        digest = hashlib.sha256(np.packbits(known).tobytes())
        if kind in ("text", "curve"):
            places, labels = table.labels(name)
            stamps = [
                hashlib.sha256(label.encode(errors="replace")).digest()[:8] for label in labels
            ]
            data = np.frombuffer(b"".join(stamps), "<i8")[places]
        else:
            # The last digits of a float may differ from one machine to another.
            data = (
                table.cells(name).astype("<f8").round(_DIGEST_DECIMALS * (kind == "number")) + 0.0
            )
        digest.update(data[known].tobytes())
        digests[name] = digest.hexdigest()[:16]
    return digests


def changed(then: Mapping[str, str], now: Mapping[str, str]) -> dict[str, str]:
    """What has become of each file whose hash is not what it was."""
    states = {name: "is missing" for name in then if name not in now}
    states |= {name: "has changed" for name in then if name in now and then[name] != now[name]}
    return states | {name: "is new" for name in now if name not in then}
