#!/usr/bin/env bash
# Written by `reductio ci gradescope`. Runs once, when the image is built.
set -euo pipefail

apt-get update
apt-get install -y --no-install-recommends ca-certificates curl gcc libc6-dev

# Graded code may run as another user, who must be able to read Rust and the kit.
umask 022
export RUSTUP_HOME=/opt/reductio/rustup CARGO_HOME=/opt/reductio/cargo
export RUSTC=$CARGO_HOME/bin/rustc REDUCTIO_CACHE=/opt/reductio/cache
curl --proto '=https' --fail --silent --show-error https://sh.rustup.rs |
    sh -s -- -y --no-modify-path --profile minimal --default-toolchain @RUST@

chmod +x /autograder/source/reductio
/autograder/source/reductio ci prepare
