"""Names the running code, so that a result or a document is reused only by the very code that gave it."""

import contextlib
import hashlib
import platform
import sys
from functools import cache
from importlib import metadata
from pathlib import Path

import poteau

_LIBRARIES = (
    *("poteau", "numpy", "scipy", "numba", "llvmlite", "shapely", "pydantic", "pydantic-core"),
    *("ifcopenshell", "typst", "ezdxf", "xlsxwriter", "pillow", "babel"),
)


class CodeVersion:
    """A digest of the library's files, and of the versions of Python and of the libraries that it uses."""

    def __init__(self, root: Path = Path(poteau.__file__).parent) -> None:
        self._files = sorted(path for path in root.rglob("*") if path.is_file() and "__pycache__" not in path.parts)
        self._stamps = self._stamp()
        digest = hashlib.sha256(f"{sys.version} {platform.machine()}".encode())
        for name in _LIBRARIES:
            with contextlib.suppress(metadata.PackageNotFoundError):
                digest.update(f"{name} {metadata.version(name)}".encode())
        for path in self._files:
            digest.update(path.relative_to(root).as_posix().encode() + hashlib.sha256(path.read_bytes()).digest())
        self.digest = digest.hexdigest()

    def is_current(self) -> bool:
        """False once a file has changed on disk: modules load on first use, so the process may then run a mixture."""
        try:
            return self._stamp() == self._stamps
        except OSError:
            return False

    def _stamp(self) -> list[tuple[int, int]]:
        return [(stat.st_mtime_ns, stat.st_size) for stat in map(Path.stat, self._files)]


@cache
def this_version() -> CodeVersion:
    """Of the files as they were when it was first called, which a process does before it loads its stage."""
    return CodeVersion()
