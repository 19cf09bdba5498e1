# Shared by the project's scripts, which source it: installs missing Debian packages and builds.
# shellcheck shell=bash

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(g++ cmake ninja-build pkgconf libcli11-dev libcpp-httplib-dev libdeflate-dev libfmt-dev
    libfreetype-dev libharfbuzz-dev libhwy-dev libicu-dev libjpeg-dev liblcms2-dev libpng-dev libre2-dev
    libtbb-dev libtiff-dev libxerces-c-dev libxxhash-dev libzint-dev nlohmann-json3-dev zlib1g-dev
    fonts-dejavu-core fonts-liberation2 fonts-ocr-a fonts-ocr-b)

# Apart from GoogleTest, these are the independent readers that the tests check Platen against.
test_packages=(libgmock-dev libgtest-dev bsdutils chromium chromium-driver dmtx-utils dpkg-dev file
    fonts-urw-base35 groff-base jbigkit-bin jbigkit-testdata jq libtiff-tools libxml2-utils make netpbm
    poppler-utils python3 qpdf strace zbar-tools zxing-cpp-tools)

# The Clang of the checks. It builds with sanitizers in half GCC's time, and its clang-tidy leaves system headers alone.
clang_version=${CLANG_VERSION:-22}
sanitizer_packages=("clang-$clang_version" "libclang-rt-$clang_version-dev" "llvm-$clang_version")

bench_packages=(libbenchmark-dev libjbig-dev libleptonica-dev enscript fop ghostscript mupdf-tools python3 time)

# install_missing PACKAGE...
install_missing() {
    if ! command -v dpkg-query > /dev/null; then
        echo "This is not Debian, so nothing is installed. Platen needs the likes of: $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2> /dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    ((EUID == 0)) || as_root=(sudo)
    echo "Installing ${missing[*]}"
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}" > /dev/null
}

# configure FOLDER [CMAKE_OPTION...]
configure() {
    local folder=$root/$1 generator=()
    shift
    [[ -f $folder/CMakeCache.txt ]] || generator=(-G Ninja)
    cmake -S "$root" -B "$folder" "${generator[@]}" --log-level=WARNING "$@"
}

# compile FOLDER [TARGET...]
compile() {
    local folder=$root/$1
    shift
    cmake --build "$folder" --parallel "$(nproc)" --target "${@:-all}"
}
