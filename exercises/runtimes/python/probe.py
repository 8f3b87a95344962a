"""Prints where this Python is and what it must read. Any version can run this, even 2."""

import sys

# The current folder comes first, and may hold anything.
del sys.path[0]

import json
import os

major, minor = sys.version_info[:2]
program = os.path.realpath(getattr(sys, "_base_executable", sys.executable))
prefix = getattr(sys, "base_prefix", sys.prefix)
# Before 3.11, a virtual environment that has a copy of Python names that copy.
if os.path.exists(os.path.join(os.path.dirname(program), "..", "pyvenv.cfg")):
    original = os.path.join(prefix, "bin", "python" + str(major) + "." + str(minor))
    program = os.path.realpath(original) if os.path.exists(original) else program

read = list(sys.path)
if os.path.exists(os.path.join(prefix, "conda-meta")):
    # The standard library's extensions use conda's own libraries.
    read.append(os.path.join(prefix, "lib"))
if os.path.exists("/proc/self/maps"):
    with open("/proc/self/maps") as maps:
        read += [line[line.index("/") :].strip() for line in maps if "/" in line and ".so" in line]

facts = {
    "program": program,
    "number": [major, minor],
    "version": "Python " + sys.version.split()[0],
    "identity": sys.version,
    "read": sorted({os.path.realpath(path) for path in read if os.path.exists(path)}),
}
print(json.dumps(facts))
