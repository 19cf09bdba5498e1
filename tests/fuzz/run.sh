#!/usr/bin/env bash
# Builds the libFuzzer targets with AddressSanitizer and UndefinedBehaviorSanitizer, and runs them.
#
#   tests/fuzz/run.sh [SECONDS [NAME...]]     default: 300 seconds for each target
#
# Each target's corpus, log and findings stay in build-fuzz/runs/NAME/. It starts from tests/fuzz/seeds/NAME.hex,
# which has one small input of our own making on each line.
set -euo pipefail
source "$(dirname "$0")/../../.cmake/setup.sh"
seconds=${1:-300}
names=("${@:2}")
((${#names[@]} > 0)) || mapfile -t names < <(basename -s _fuzzer.cpp "$root"/tests/fuzz/*_fuzzer.cpp)

install_missing "${build_packages[@]}" clang libclang-rt-dev xxd
CC=clang CXX=clang++ configure build-fuzz -DPLATEN_FUZZERS=ON -DPLATEN_SANITIZE=address,undefined -DCMAKE_CXX_FLAGS_RELEASE="-O1 -gline-tables-only"
compile build-fuzz "${names[@]/%/_fuzzer}"

fuzz() {
    local name=$1 run=$root/build-fuzz/runs/$1 line count=0
    mkdir -p "$run/corpus"
    while read -r line; do
        xxd -r -p <<< "$line" > "$run/corpus/seed-$((++count))"
    done < "$root/tests/fuzz/seeds/$name.hex"
    if "$root/build-fuzz/${name}_fuzzer" "$run/corpus" -max_total_time="$seconds" -max_len=8192 -timeout=20 \
        -artifact_prefix="$run/" > "$run/log" 2>&1; then
        echo "$name: $(tail -n 1 "$run/log")"
    else
        echo "$name: FAILED; see $run/log"
        return 1
    fi
}
export -f fuzz
export root seconds
printf '%s\n' "${names[@]}" | xargs -P "${JOBS:-$(nproc)}" -I{} bash -c 'fuzz {}'
