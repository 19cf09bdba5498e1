#!/usr/bin/env bash
# Builds, tests and packages the working tree in a root of another Debian release, with warnings as errors.
#
#   tests/elsewhere/debian.sh [SUITE]     default: trixie, which is Debian 13
set -euo pipefail
# shellcheck source=tests/elsewhere/debian_root.sh
source "$(dirname "$0")/debian_root.sh"
suite=${1:-trixie}

make_root "$suite" "$suite"
copy_sources
in_root 'cd /src/platen; CI=true tests/run.sh; tests/install.sh build'
echo "Platen builds, passes its tests and installs on Debian $suite."
