#!/usr/bin/env bash
# Installs the peers, builds the benchmarks and prints the table of ratios. Arguments go to ratios.py.
set -euo pipefail
source "$(dirname "$0")/../../.cmake/setup.sh"

install_missing "${build_packages[@]}" "${bench_packages[@]}" libgmock-dev libgtest-dev jbigkit-bin jbigkit-testdata netpbm
configure build -DPLATEN_BENCHMARKS=ON
compile build platen kernel_bench
exec python3 "$root/tests/bench/ratios.py" "$@"
