#!/usr/bin/env bash
# Written by `reductio ci gradescope`. Runs once, when the image is built.
set -euo pipefail

# Graded code may run as another user, who must be able to read the toolchains and the kits.
umask 022
export REDUCTIO_CACHE=/opt/reductio/cache
@VARIABLES@
@INSTALL@
chmod +x /autograder/source/reductio
/autograder/source/reductio ci prepare /autograder/source
