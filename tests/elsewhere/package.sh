#!/usr/bin/env bash
# Installs the Debian packages of a built build folder with apt, in a fresh root of this machine's release that has
# neither the checkout nor a compiler. There the command converts a job. Then the examples are built and run.
#
#   tests/elsewhere/package.sh [BUILD]
set -euo pipefail
# shellcheck source=tests/elsewhere/debian_root.sh
source "$(dirname "$0")/debian_root.sh"
build=$(realpath "${1:-$root/build}")
suite=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)

install_missing dpkg-dev file poppler-utils
rm -f "$roots/package/.complete" # what an earlier run installed would hide a missing dependency
make_root package "$suite"
cpack --config "$build/CPackConfig.cmake" -B "$debian_root/tmp" > /dev/null

in_root 'cd /tmp
    apt-get update -qq
    apt-get install -qq --no-install-recommends ./platen_*.deb > /dev/null
    platen compose /usr/share/doc/platen/samples/job.xml -o job.afp
    platen validate job.afp
    platen convert job.afp -o job.pdf
    platen convert job.afp -o job.tif --printer delphax

    apt-get install -qq --no-install-recommends ./libplaten-dev_*.deb cmake g++ make > /dev/null
    cmake -S /usr/share/doc/platen/samples/library -B examples > /dev/null
    cmake --build examples > /dev/null
    examples/afp_to_pdf job.afp example.pdf
    cmp job.pdf example.pdf'
[[ $(pdftotext "$debian_root/tmp/job.pdf" -) == *Dear* ]]
echo "The packages install and convert a job in a fresh root of Debian $suite."
