#!/usr/bin/env bash
# Cross-compiles for arm64 in a Debian root, and runs tests under qemu-user. They compare each vector kernel with its
# plain twin, for each instruction set that qemu offers. Most of engine's tests start the command, which qemu-user
# does not follow, so of those only the vector kernel's run.
#
#   tests/elsewhere/arm64.sh [SUITE]      default: trixie, which is Debian 13
set -euo pipefail
# shellcheck source=tests/elsewhere/debian_root.sh
source "$(dirname "$0")/debian_root.sh"
suite=${1:-trixie}

# The libraries are arm64's. The compiler, and the tools that the tests call, are this machine's.
packages=(g++-aarch64-linux-gnu qemu-user pkgconf:arm64)
for package in "${build_packages[@]}" "${test_packages[@]}"; do
    case $package in
        g++ | pkgconf | chromium* | dpkg-dev) ;;
        libcli11-dev | nlohmann-json3-dev) packages+=("$package") ;; # the same for every architecture
        *-dev) packages+=("$package:arm64") ;;
        *) packages+=("$package") ;;
    esac
done
programs=({codecs,ioca,render,printers,api}_tests)

make_root "$suite-arm64" "$suite"
copy_sources
in_root "dpkg --add-architecture arm64
    apt-get update -qq
    apt-get install -qq --no-install-recommends ${packages[*]} > /dev/null
    cd /src/platen
    cmake --preset tests -G Ninja --log-level=WARNING -DPLATEN_WERROR=ON \
        -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_CROSSCOMPILING_EMULATOR=qemu-aarch64 \
        -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ \
        -DPKG_CONFIG_EXECUTABLE=/usr/bin/aarch64-linux-gnu-pkg-config
    cmake --build build --parallel $(nproc)
    qemu-aarch64 build/engine_tests --gtest_brief=1 --gtest_filter='ByteSet.*:PlainLines.*'
    printf 'build/%s\n' ${programs[*]} | xargs -P $(nproc) -I{} qemu-aarch64 {} --gtest_brief=1 --gtest_filter=-*DeathTest.*"
echo "The tests pass on arm64, under qemu-user on Debian $suite."
