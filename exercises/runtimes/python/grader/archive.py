"""Compiles a folder of modules into an archive, from which Python imports them quickly."""

import os
import py_compile
import zipfile


def main(folder: str, archive: str) -> None:
    with zipfile.ZipFile(archive, "w") as out:
        for parent, _, names in os.walk(folder):
            for path in sorted(os.path.join(parent, name) for name in names):
                inside = os.path.relpath(path, folder)
                py_compile.compile(path, path + "c", inside, doraise=True)
                out.writestr(zipfile.ZipInfo(inside + "c"), _bytes_of(path + "c"))


def _bytes_of(path: str) -> bytes:
    with open(path, "rb") as file:
        return file.read()
