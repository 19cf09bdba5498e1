#!/usr/bin/env bash
# Builds the library's examples in a project outside the checkout, which takes the last commit by FetchContent from
# a local git URL. Then the examples compose, validate and convert a job.
set -euo pipefail
# shellcheck source=.cmake/setup.sh
source "$(dirname "$0")/../../.cmake/setup.sh"
install_missing "${build_packages[@]}" git poppler-utils
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

cp -r "$root/samples" .
cat > CMakeLists.txt << END
cmake_minimum_required(VERSION 3.25)
project(Guest LANGUAGES CXX)
add_custom_target(manual)
include(FetchContent)
FetchContent_Declare(Platen GIT_REPOSITORY "file://$root" GIT_TAG $(git -C "$root" rev-parse HEAD)
  OVERRIDE_FIND_PACKAGE)
FetchContent_MakeAvailable(Platen)
add_subdirectory(samples/library examples)
END
cmake -S . -B build -G Ninja --log-level=WARNING
if ! grep -qx CMAKE_BUILD_TYPE:STRING= build/CMakeCache.txt || [[ -e build/CPackConfig.cmake ]]; then
    echo "Platen has set the build type or the packaging of the project that took it in." >&2
    exit 1
fi
cmake --build build --parallel "$(nproc)"

build/examples/compose_letters samples/job.xml job.afp
build/examples/check_afp job.afp
build/examples/afp_to_pdf job.afp job.pdf
[[ $(pdftotext job.pdf -) == *Dear* ]]
echo "Taken by FetchContent, Platen converts a job."
