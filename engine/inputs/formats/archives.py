"""From one file to the sheets inside it, through any gzip or zip around them."""

from __future__ import annotations

import io
from collections.abc import Iterator
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any, cast

from ...columns import RulesError, light_dataclass, limits
from ..log import Log
from ..vocabulary.terms import Vocabulary
from .decoding import Decoder, Opener, too_large
from .delimited import Delimited
from .sheet import Sheet

TABLE_SUFFIXES = {
    *(".csv", ".tsv", ".txt", ".tab", ".dat", ".json", ".jsonl", ".ndjson", ".parquet", ".pq"),
    *(".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".gz", ".zip"),
}
_WORKBOOK_MEMBERS = {"[Content_Types].xml", "mimetype"}
_DEEPEST_ARCHIVE = 3
_PIECE_BYTES = 4_000_000


def is_litter(name: str) -> bool:
    return name.startswith((".", "~$", "__MACOSX")) or name in ("Thumbs.db", "desktop.ini")


def _most_bytes(packed: int) -> int:
    in_proportion = max(limits.SMALL_FILE_BYTES, packed * limits.COMPRESSION_RATIO)
    return min(limits.DECOMPRESSED_BYTES, in_proportion)


@light_dataclass(frozen=True)
class Unpacker:
    vocabulary: Vocabulary
    log: Log

    def sheets(self, path: Path) -> Iterator[Sheet]:
        titles = [_title(path.name), path.parent.name]
        most = _most_bytes(path.stat().st_size)
        return self._sheets(str(path), titles, lambda: path.open("rb"), most, 0)

    def _sheets(
        self, name: str, titles: list[str], opener: Opener, most: int, depth: int
    ) -> Iterator[Sheet]:
        with opener() as file:
            head = file.read(64)
        if depth > _DEEPEST_ARCHIVE:
            raise RulesError(f"{name}: archives are nested more than {_DEEPEST_ARCHIVE} deep")
        if head.startswith(b"\x1f\x8b"):
            from .packed import Gunzipped

            unzipped = cast(Opener, partial(Gunzipped, name, opener, most))
            if most <= limits.WHOLE_FILE_BYTES:
                # Unpacking is far quicker than reading rows, so a small bomb is refused at once.
                with unzipped() as file:
                    while file.read(_PIECE_BYTES):
                        pass
            yield from self._sheets(name, titles, unzipped, most, depth + 1)
        elif head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            yield from self._archive(name, titles, opener, most, depth)
        elif head.startswith(b"\xd0\xcf\x11\xe0"):
            yield from self._workbook(name, titles, opener)
        elif head.startswith(b"PAR1"):
            from .typed import parquet_sheet

            yield parquet_sheet(name, titles, self.vocabulary, opener)
        elif _is_json(name, head):
            from .json_records import json_sheets

            yield from json_sheets(name, titles, self.vocabulary, _whole(name, opener), self.log)
        else:
            decoder = Decoder(name, opener, self.vocabulary.profile.encoding, self.log)
            yield Delimited(name, titles, self.vocabulary, decoder)

    def _workbook(self, name: str, titles: list[str], opener: Opener) -> Iterator[Sheet]:
        from .workbooks import workbook_sheets

        return workbook_sheets(name, titles, self.vocabulary, _whole(name, opener))

    def _archive(
        self, name: str, titles: list[str], opener: Opener, most: int, depth: int
    ) -> Iterator[Sheet]:
        import zipfile

        from .packed import open_member

        with opener() as file, zipfile.ZipFile(file) as archive:
            members = [member for member in archive.infolist() if not member.is_dir()]
            size = sum(member.file_size for member in members)
            if len(members) > limits.ARCHIVE_MEMBERS:
                raise RulesError(f"{name}: holds more than {limits.ARCHIVE_MEMBERS:,} files")
            if size > most:
                raise too_large(name, most)
            if _WORKBOOK_MEMBERS & set(archive.namelist()):
                if size > limits.WHOLE_FILE_BYTES:
                    raise too_large(name, limits.WHOLE_FILE_BYTES)
                yield from self._workbook(name, titles, opener)
                return
            for member in sorted(members, key=lambda member: member.filename):
                path, label = PurePosixPath(member.filename), f"{name}/{member.filename}"
                if any(is_litter(part) for part in path.parts):
                    continue
                if path.suffix.lower() not in TABLE_SUFFIXES:
                    self.log.warn(f"{label} was not read: not CSV, TSV, Excel, Parquet or JSON")
                    continue
                inner = [_title(path.name), path.parent.name, *titles]
                share = most * member.file_size // max(size, 1)
                yield from self._sheets(
                    label, inner, partial(open_member, archive, member), share, depth + 1
                )


def _is_json(name: str, head: bytes) -> bool:
    start = (
        head.lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n\0")
        .replace(b"\0", b"")
        .translate(None, b" \t\r\n")
    )
    return start.startswith((b'{"', b"[{")) or name.lower().endswith(".json")


def _title(file_name: str) -> str:
    path: Any = PurePosixPath(file_name)
    while path.suffix.lower() in TABLE_SUFFIXES:
        path = path.with_suffix("")
    return str(path)


def _whole(name: str, opener: Opener) -> bytes:
    content = io.BytesIO()
    with opener() as file:
        while piece := file.read(limits.SMALL_FILE_BYTES):
            if content.write(piece) and content.tell() > limits.WHOLE_FILE_BYTES:
                raise too_large(name, limits.WHOLE_FILE_BYTES)
    return content.getvalue()
