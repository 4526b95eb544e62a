"""Run inside Pyodide by archive.py: copy the archives, with what is imported as bytecode."""

import importlib
import importlib.util
import marshal
import sys
import zipfile
from collections.abc import Iterable

ALWAYS = ("mspec/", "networkx/")
# Unless something imports them, these are not worth a reader's download.
NEVER = (
    "_pyrepl/",
    "concurrent/",
    "ctypes/",
    "email/",
    "encodings/",
    "http/",
    "logging/",
    "multiprocessing/",
    "pydoc",
    "sqlite3/",
    "urllib/",
    "wsgiref/",
    "xml",
    "zoneinfo/",
    "bdb.py",
    "doctest.py",
    "ftplib.py",
    "imaplib.py",
    "mailbox.py",
    "optparse.py",
    "pdb.py",
    "pickletools.py",
    "plistlib.py",
    "poplib.py",
    "smtplib.py",
    "socketserver.py",
    "tarfile.py",
    "wave.py",
)
UNCHECKED = (1).to_bytes(4, "little")  # PEP 552: there is no source to compare with


def bytecode(name: str, source: bytes) -> bytes:
    # Level 2 drops docstrings and assertions. Pyodide reads its docstrings, and mspec is ours.
    level = 0 if name.startswith(("mspec/", "pyodide/", "_pyodide/")) else 2
    code = compile(source, name, "exec", optimize=level)
    header = importlib.util.MAGIC_NUMBER + UNCHECKED + importlib.util.source_hash(source)
    return header + marshal.dumps(code)


def read(archive: str) -> dict[str, bytes]:
    with zipfile.ZipFile(archive) as reader:
        return {name: reader.read(name) for name in reader.namelist()}


def imported(archive: str, modules: Iterable[str]) -> set[str]:
    """Import some modules, and list the archive's files that are now in use."""
    for module in modules:
        importlib.import_module(module)
    paths = (getattr(module, "__file__", None) or "" for module in list(sys.modules.values()))
    return {path.removeprefix(f"{archive}/") for path in paths}


def write(archive: str, files: dict[str, bytes], used: set[str]) -> None:
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED, compresslevel=9) as writer:
        for name, content in files.items():
            if name.endswith(".py") and (name in used or name.startswith(ALWAYS)):
                writer.writestr(name + "c", bytecode(name, content))
            else:
                writer.writestr(name, content)


def main() -> None:
    library = next(entry for entry in sys.path if entry.endswith(".zip"))
    files = read(library)
    # The last two read the package's data from the archive.
    used = imported(
        library, ["mspec.widgets._remote", "importlib.resources.readers", "encodings.cp437"]
    )
    kept = {n: c for n, c in files.items() if n in used or not n.startswith(NEVER) or n[-1] == "/"}
    write("/tmp/python.zip", kept, used)

    # The whole of networkx, and the parts of the standard library that only it needs.
    for name in [name for name in sys.modules if name.partition(".")[0] == "networkx"]:
        del sys.modules[name]
    sys.path.insert(0, "/tmp/sources.zip")
    used = imported(library, ["networkx"]) - used
    extra = {name: content for name, content in files.items() if name in used - kept.keys()}
    write("/tmp/networkx.zip", read("/tmp/sources.zip") | extra, used)


if __name__ == "__main__":
    main()
