#!/usr/bin/env bash
# Installs what is missing, builds and runs the tests. Those that need the corpus in ../shared say so if they skip.
#
#   tests/run.sh            the Release build, in build/
#   tests/run.sh address    the same tests under AddressSanitizer and UndefinedBehaviorSanitizer
#   tests/run.sh thread     the command's and the library's threads under ThreadSanitizer
#
# With CI set, compiler warnings are errors.
set -euo pipefail
source "$(dirname "$0")/../.cmake/setup.sh"

# Runs every test program of a build, each in as many shards as there are processors.
run_tests() {
    local logs=$root/$1/test-logs shards program status=0
    shards=$(nproc)
    rm -rf "$logs" && mkdir "$logs"
    for program in engine api printers render ioca codecs; do
        seq 0 $((shards - 1)) | sed "s/^/${program}_tests /"
    done | xargs -P "$shards" -L 1 bash -c \
        'GTEST_TOTAL_SHARDS=$2 GTEST_SHARD_INDEX=$4 "$0/$3" --gtest_brief=1 --gtest_output="json:$1/$3-$4.json" > "$1/$3-$4.log" 2>&1 ||
         { echo "$3 failed with status $?" >> "$1/$3-$4.log"; exit 1; }' "$root/$1" "$logs" "$shards" || status=1
    grep -hvE '^(Running main|Note: This is test shard|\[==========\]|\[  PASSED  \]|$)' "$logs"/*.log || true
    jq -rs '[.[].testsuites[].testsuite[]] | (map(select(.failures)) | length) as $failed
        | (map(select(.result == "SKIPPED")) | length) as $skipped
        | "\(length - $failed - $skipped) passed, \($failed) failed, \($skipped) skipped"' "$logs"/*.json
    return $status
}

# configure_sanitized PRESET
configure_sanitized() {
    install_missing "${sanitizer_packages[@]}"
    # Clang finds deprecated calls within GCC 12's own <algorithm>.
    CC=clang-$clang_version CXX=clang++-$clang_version CXXFLAGS=-Wno-deprecated-declarations \
        configure "build-$1" --preset "$1"
}

install_missing "${build_packages[@]}" "${test_packages[@]}"
strict=-DPLATEN_WERROR=${CI:+ON}
case ${1:-release} in
    release)
        configure build --preset tests "$strict"
        compile build
        run_tests build
        ;;
    address)
        configure_sanitized address
        compile build-address {codecs,ioca,render,printers,engine,api}_tests
        # Platen's own exit codes run to 3, so a sanitizer's must differ from them.
        ASAN_OPTIONS=exitcode=66 UBSAN_OPTIONS=exitcode=66:print_stacktrace=1 run_tests build-address
        ;;
    thread)
        configure_sanitized thread
        compile build-thread platen api_tests
        "$root/tests/threads.sh" "$root/build-thread/platen"
        ;;
    *)
        echo "usage: tests/run.sh [address|thread]" >&2
        exit 2
        ;;
esac
