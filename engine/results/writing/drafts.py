"""Hidden folders for work in progress, and the removal of those that a killed process left."""

from __future__ import annotations

import os
import shutil
import sys
import time
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

_NAME = ".pjm-rules-{}.tmp"
_STALE_SECONDS = 3600


@contextmanager
def draft_in(folder: Path, mode: int = 0o777) -> Iterator[Path]:
    """A new folder inside `folder`, which is removed when the block ends."""
    for other in folder.glob(_NAME.format("*")):
        with suppress(OSError):
            if not other.is_symlink() and _is_abandoned(other):
                shutil.rmtree(other)
    draft = folder / _NAME.format(uuid.uuid4().hex[:12])
    with ExitStack() as stack:
        stack.callback(shutil.rmtree, draft, ignore_errors=True)
        draft.mkdir(mode)
        with suppress(OSError):
            stack.enter_context(_locked(draft))
        yield draft


@contextmanager
def _locked(draft: Path) -> Iterator[None]:
    """The system drops the lock when its process dies, however it dies."""
    if sys.platform == "win32":
        raise OSError("Windows cannot lock a folder")
    import fcntl

    handle = os.open(draft, os.O_RDONLY | os.O_DIRECTORY)
    try:
        fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
        yield
    finally:
        os.close(handle)


def _is_abandoned(draft: Path) -> bool:
    content = list(draft.rglob("*"))
    try:
        # An empty draft may be so new that its owner has yet to lock it.
        if content:
            with _locked(draft):
                return True
    except BlockingIOError:
        return False
    except OSError:
        pass  # No locks on this system or drive: only its age can tell.
    return time.time() - max(path.stat().st_mtime for path in (draft, *content)) > _STALE_SECONDS
