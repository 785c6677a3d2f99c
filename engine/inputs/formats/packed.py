"""Streams out of gzip and zip files."""

from __future__ import annotations

import gzip
import zipfile
from typing import IO

from .decoding import Opener, too_large


class Gunzipped(gzip.GzipFile):
    """A gzip stream that stops at the limit on decompressed size."""

    def __init__(self, name: str, opener: Opener, most: int) -> None:
        self._source, self._label, self._most = opener(), name, most
        super().__init__(fileobj=self._source)

    def read(self, size: int | None = -1) -> bytes:
        data = super().read(
            self._most + 1 if size is None or size < 0 else min(size, self._most + 1)
        )
        if self.tell() > self._most:
            raise too_large(self._label, self._most)
        return data

    def close(self) -> None:
        super().close()
        self._source.close()


def open_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    try:
        return archive.open(member)
    except (RuntimeError, ValueError) as error:
        raise zipfile.BadZipFile(f"{member.filename} is encrypted or packed oddly") from error
