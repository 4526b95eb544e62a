"""Write a file whole or not at all: into a draft beside it, which then takes its name."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from mspec.errors import InvalidInput


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[Path]:
    """Yield the draft to write to. It replaces `path` if the block ends without an error."""
    with _draft(path) as (draft, target):
        yield draft
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)


def check_writable(path: str | os.PathLike[str]) -> None:
    """Raise now what `replacing` would raise at the start, and leave `path` as it is."""
    with _draft(path):
        pass


@contextmanager
def _draft(path: str | os.PathLike[str]) -> Iterator[tuple[Path, Path]]:
    target = Path(os.path.realpath(path))
    draft = target.parent / f".{os.urandom(8).hex()}.part{Path(path).suffix[:8]}"
    try:
        # Renaming would put a file in the place of a pipe or a device, and ignores permissions.
        if os.fspath(path).endswith(os.sep) or (target.exists() and not target.is_file()):
            raise InvalidInput(f"cannot write {path}: it is not an ordinary file")
        if target.exists() and not os.access(target, os.W_OK):
            raise InvalidInput(f"cannot write {path}: it is read-only")
        draft.touch(exist_ok=False)
        yield draft, target
    except OSError as error:
        raise InvalidInput(f"cannot write {path}: {error.strerror}") from None
    finally:
        with suppress(OSError):
            draft.unlink()
