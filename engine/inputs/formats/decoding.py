"""Bytes in any common encoding to UTF-8, a block of whole rows at a time."""

from __future__ import annotations

import codecs
import io
from collections.abc import Callable, Iterator
from typing import IO

from ...columns import RulesError, limits, quoted
from ..log import Log

Opener = Callable[[], IO[bytes]]
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_WESTERN = "cp1252"
_CODE_PAGES = [_WESTERN, "cp1250", "cp1251", "cp1253", "cp1254", "cp932", "gbk", "cp949"]
_ENOUGH_TO_TELL = 40
_MOSTLY = 3


def _declared(head: bytes) -> str:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[:200:2].count(0), head[1:200:2].count(0)
    if max(even, odd) > len(head[:200]) // 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def _code_page(data: bytes) -> str:
    """A few accented letters cannot tell code pages apart, so they are taken as Western."""
    foreign = b"\n".join([line for line in data.splitlines() if not line.isascii()][:200])
    text = foreign.decode(_WESTERN, errors="replace")
    runs = sum(min(a, b, c) > "\x7f" for a, b, c in zip(text, text[1:], text[2:], strict=False))
    if "\ufffd" not in text and runs < _ENOUGH_TO_TELL:
        return _WESTERN
    from charset_normalizer import from_bytes

    best = from_bytes(foreign, cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else _WESTERN


class Decoder:
    def __init__(self, name: str, opener: Opener, encoding: str | None, log: Log) -> None:
        self._name, self._opener, self._log = name, opener, log
        self._encoding = encoding
        self._guessed = ""
        try:
            "a".encode(encoding or "utf-8")
        except (LookupError, ValueError):
            raise RulesError(f"unknown encoding {quoted(encoding)}; try cp1252 or utf-8") from None

    def blocks(self, size: int) -> Iterator[bytes]:
        """UTF-8, cut between rows, with every line ended by a line feed."""
        pending = b""
        for chunk in self._chunks(size):
            pending += chunk
            if b"\n" not in pending and b"\r" in pending[:-1]:
                pending = pending[:-1].replace(b"\r", b"\n") + pending[-1:]
            if _has_long_line(pending):
                raise RulesError(
                    f"{self._name}: a row is longer than the limit of {limits.LINE_BYTES:,} bytes"
                )
            cut = _last_row_end(pending)
            if cut:
                yield self._as_utf8(pending[:cut])
                pending = pending[cut:]
        if pending := pending.removesuffix(b"\x1a"):
            yield self._as_utf8(pending + b"\n")

    def _chunks(self, size: int) -> Iterator[bytes]:
        with self._opener() as file:
            chunk = _read(file, size)
            declared = _declared(chunk)
            encoding = self._encoding if self._encoding and declared == "utf-8" else declared
            decoder = codecs.getincrementaldecoder(encoding)()
            chunk = chunk.removeprefix(codecs.BOM_UTF8)
            try:
                while chunk:
                    yield chunk if encoding.startswith("utf-8") else decoder.decode(chunk).encode()
                    chunk = _read(file, size)
                decoder.decode(b"", final=True)
            except UnicodeError:
                raise RulesError(
                    f"{self._name}: not valid {encoding} text; name its encoding with --encoding"
                ) from None

    def _as_utf8(self, data: bytes) -> bytes:
        if data.isascii():
            return data
        try:
            data.decode()
        except UnicodeDecodeError:
            text = data.decode(errors="replace")
            if sum(not c.isascii() for c in text) > _MOSTLY * text.count("\ufffd"):
                self._log.warn(f"{self._name} has bytes that are not UTF-8, shown as \ufffd")
                return text.encode()
            self._guessed = self._guessed or _code_page(data)
            self._log.warn(
                f"{self._name} is not UTF-8 and was read as {self._guessed}; "
                "if names look wrong, use --encoding"
            )
            return data.decode(self._guessed, errors="replace").encode()
        return data


def _read(file: IO[bytes], size: int) -> bytes:
    """A plain file is read to the end of a line, which saves copying what follows the last one."""
    if isinstance(file, io.BufferedReader):
        start = file.tell()
        size = min(size, file.seek(0, io.SEEK_END) - start)
        file.seek(start + size)
        size += len(file.readline(limits.LINE_BYTES))
        file.seek(start)
    return file.read(size)


def _has_long_line(data: bytes) -> bool:
    start = 0
    while len(data) - start > limits.LINE_BYTES:
        end = data.rfind(b"\n", start, start + limits.LINE_BYTES + 1)
        if end < 0:
            return True
        start = end + 1
    return False


def _last_row_end(data: bytes) -> int:
    """After the last line feed that is not inside quotes."""
    last = cut = data.rfind(b"\n") + 1
    if b'"' not in data:
        return cut
    quotes = data.count(b'"', 0, cut)
    while quotes % 2 and cut and last - cut < limits.LINE_BYTES // 2:
        earlier = data.rfind(b"\n", 0, cut - 1) + 1
        quotes -= data.count(b'"', earlier, cut)
        cut = earlier
    # A stray quote, as in 5" pipe, never closes.
    return last if quotes % 2 or not cut else cut


def too_large(name: str, most: int) -> RulesError:
    return RulesError(f"{name}: expands past the limit of {most:,} bytes; unpack or split it")
