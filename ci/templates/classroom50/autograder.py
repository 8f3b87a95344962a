"""Written by `reductio ci classroom50`. Starts the reductio beside it on the student's checkout."""

import os
from pathlib import Path

bundle = Path(__file__).resolve().parent
reductio = bundle / "reductio"
# The executable bit may be lost on the way to the runner.
reductio.chmod(0o755)
os.environ.setdefault("REDUCTIO_CACHE", str(bundle / "cache"))
os.execv(reductio, ["reductio", *"ci run classroom50@FLAGS@".split(), str(bundle)])
