#!/usr/bin/env bash
# Checks installation from a built build folder: `cmake --install`, the library example against it, and the
# Debian packages. Everything happens in a scratch folder outside the checkout.
set -euo pipefail
root=$(realpath "$(dirname "$0")/..")
build=$(realpath "${1:-$root/build}")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
    echo "install.sh: $*" >&2
    exit 1
}

# Runs a command, and shows its output only if it fails.
quietly() {
    "$@" > log 2>&1 || { cat log >&2; fail "failed: $*"; }
}

require_letter() {
    pdftotext "$1" letter.txt
    grep -q Dear letter.txt || fail "$1 lacks the text of the letters"
}

# Uses the command under a prefix as a user would, on the samples installed with it.
try_prefix() {
    local prefix=$1 file
    for file in man/man1/platen.1.gz bash-completion/completions/platen platen/schemas/{job,printer}.xsd \
        platen/printers/{delphax,hp2680}.xml; do
        [[ -s $prefix/share/$file ]] || fail "$prefix/share/$file is missing"
    done
    bash -n "$prefix/share/bash-completion/completions/platen"
    gzip -dc "$prefix/share/man/man1/platen.1.gz" | groff -man -ww -Tutf8 -P-cbou > page.txt 2> warnings.txt
    [[ ! -s warnings.txt ]] || fail "groff warns of the manual page: $(< warnings.txt)"
    grep -q -e --split-by page.txt || fail "the manual page lacks the options of convert"

    quietly "$root/.ci/links" "$prefix/share/doc/platen"

    rm -f job.afp job.pdf job.tif
    quietly "$prefix/bin/platen" compose "$prefix/share/doc/platen/samples/job.xml" -o job.afp
    quietly "$prefix/bin/platen" convert job.afp -o job.pdf
    require_letter job.pdf
    quietly "$prefix/bin/platen" convert job.afp -o job.tif --printer delphax
    quietly "$prefix/bin/platen" convert job.afp -o file.tif --printer "$prefix/share/platen/printers/delphax.xml"
    cmp job.tif file.tif || fail "the installed profile differs from the one that is built in"
}

depends_of() {
    dpkg-deb --field "$1" Depends | tr ',|' '\n' | awk '{print $1}'
}

# Fails unless the package in $1 depends on the package that owns the file $2.
require_owner() {
    local owner
    # Since /usr was merged, dpkg may know a library under /lib.
    owner=$({ dpkg-query -S "$2" || dpkg-query -S "${2#/usr}"; } 2> /dev/null | head -1 | cut -d: -f1) ||
        fail "no package owns $2"
    # libjpeg-dev is the portable name of the package that has libjpeg's files.
    [[ $owner != libjpeg*-dev ]] || owner=libjpeg-dev
    grep -qx "$owner" <<< "$(depends_of "$1")" || fail "$(basename "$1") uses $2 but does not depend on $owner"
}

echo "cmake --install"
quietly cmake --install "$build" --prefix "$scratch/staged"
mv staged prefix # Nothing may depend on where it was installed.
try_prefix "$scratch/prefix"

echo "find_package(Platen)"
quietly cmake -S prefix/share/doc/platen/samples/library -B example -DCMAKE_PREFIX_PATH="$scratch/prefix"
quietly cmake --build example
quietly example/afp_to_pdf job.afp example.pdf
cmp job.pdf example.pdf || fail "the library and the command give different files"
quietly example/compose_letters prefix/share/doc/platen/samples/job.xml example.afp
cmp job.afp example.afp || fail "the library and the command compose different files"
quietly example/check_afp job.afp
head -c -20 job.afp > cut.afp
[[ $(example/check_afp cut.afp) == *STREAM-CUT* ]] || fail "check_afp does not name the fault of a cut file"

echo "released headers"
sed -n 's/^[^#].*/#include <&>/p' "$root/.cmake/released-headers.txt" > released.cpp
quietly c++ -std=c++20 -fsyntax-only -Iprefix/include/platen released.cpp
# Any other installed header has to be one that these or the public API include.
c++ -std=c++20 -M -Iprefix/include/platen -include engine/platen.hpp released.cpp | tr ' ' '\n' | grep ^prefix/ |
    sort -u > needed.txt
find prefix/include -type f | sort | diff needed.txt - >&2 || fail "a header is installed that nothing needs"

echo "cpack"
quietly cpack --config "$build/CPackConfig.cmake" -B packages
runtime=$(echo packages/platen_*.deb)
development=$(echo packages/libplaten-dev_*.deb)
dpkg-deb --extract "$runtime" unpacked
dpkg-deb --extract "$development" unpacked
[[ -n $(find unpacked -name PlatenConfig.cmake) ]] || fail "libplaten-dev lacks the CMake package"

program=unpacked/usr/bin/platen
libraries=$(objdump -p $program | awk '$1 == "NEEDED" {print $2}')
for name in cpp-httplib deflate harfbuzz hwy jpeg lcms2 tiff xerces-c zint; do
    grep -q "^lib$name" <<< "$libraries" || fail "the command does not link lib$name as a shared library"
done
for library in $libraries; do
    require_owner "$runtime" "$(realpath "$(/sbin/ldconfig -p | awk -v name="$library" '$1 == name && !seen++ {print $NF}')")"
done
require_owner "$runtime" "$(realpath "$(find /usr/share/fonts/truetype/liberation* -name LiberationMono-Regular.ttf | tail -1)")"
quietly dpkg-checkbuilddeps -d "$(dpkg-deb --field "$runtime" Depends)" /dev/null
# Whatever find_package(Platen) found for the example has to come with libplaten-dev.
for library in $(sed -nE 's/^[^#/][^=]*:FILEPATH=(.*\.so)$/\1/p' example/CMakeCache.txt | sort -u); do
    require_owner "$development" "$library"
done
try_prefix "$scratch/unpacked/usr"

echo "Installation works. platen depends on: $(depends_of "$runtime" | xargs)"
