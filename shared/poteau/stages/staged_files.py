"""Puts a group of files in a folder, all of them whole or none at all."""

import contextlib
import tempfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path

from poteau.contracts.errors import InputError
from poteau.language import say
from poteau.stages.side_by_side import side_by_side

Content = bytes | Iterable[bytes]


def write_files(
    folder: Path, files: Mapping[str, Callable[[], Content]], groups: Sequence[Sequence[str]] = (), processes: int = 1
) -> list[Path]:
    """Makes each file's content, stages it beside its place, and renames them all once the last is ready.

    The `groups` of files are made side by side, in so many processes. The files that are in none are made afterwards.
    """
    targets = [folder / name for name in files]
    created: list[Path] = []
    try:
        for target in targets:
            if target.is_dir():
                raise InputError(say("a folder stands where this file must be written"), str(target))
        created = [path for path in (folder, *folder.parents) if not path.exists()]
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".poteau-", dir=folder) as stage:
            side_by_side([partial(_stage, Path(stage), files, group) for group in groups], processes)
            _stage(Path(stage), files, [name for name in files if not Path(stage, name).exists()])
            for target in targets:
                Path(stage, target.name).replace(target)
    except OSError as error:
        cause = (
            say("it is a file, not a folder") if isinstance(error, FileExistsError) else error.strerror or str(error)
        )
        raise InputError(say("cannot write here: {cause}", cause=cause), str(folder)) from error
    finally:
        for path in created:
            with contextlib.suppress(OSError):
                path.rmdir()  # goes through only when nothing was written
    return targets


def _stage(stage: Path, files: Mapping[str, Callable[[], Content]], names: Iterable[str]) -> None:
    """A file has its name only once it is whole."""
    for name in names:
        content, partly = files[name](), stage / f"{name}.part"
        with partly.open("wb") as file:
            file.writelines([content] if isinstance(content, bytes) else content)
        partly.replace(stage / name)
