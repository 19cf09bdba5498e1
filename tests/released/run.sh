#!/usr/bin/env bash
# Checks that programs written for the release still work. Against an installation of a built build folder, it
# compiles each released header by itself, and builds and runs the release's own tests and samples/library.
# It needs the project's git history.
#
#   tests/released/run.sh [BUILD]
set -euo pipefail
# shellcheck source=.cmake/setup.sh
source "$(dirname "$0")/../../.cmake/setup.sh"
build=$(realpath "${1:-$root/build}")

release=4cb04ec
# It tests that the command loads libraries at their first call. They are linked in the ordinary way.
withdrawn=Program.ALibraryThatCannotBeLoadedFailsOnlyTheWorkThatNeedsIt
# It counts on text that starts on the page and runs off it giving no finding.
withdrawn+=:PlainLines.AChainGivesTheFindingsOfItsControlsTakenSingly
# These hold the list of image codes to the release's, and the report to the release's schema. Both have grown.
withdrawn+=:Conditions.EveryOneHasACase:Conditions.TheManualListsJustThese:Reports.NamesStayTextInEveryFormat
# It wants a file refused as a text transfer that has gained one byte. That is now mended as damage.
withdrawn+=:Framing.ATransferAsTextIsNamedAndRefused
# These take jobs for valid that MO:DCA forbids: an overlay that is not mapped, and two print files joined.
withdrawn+=:Damage.AJobCutAtAnyByteIsReported:Reports.AResourceIsCheckedOnceWhetherOrNotItIsUsed
withdrawn+=:LongJob.AnUnusedResourceIsReportedAfterItsOwnJobWhereverARunEnds
# It wants a line of plain text refused. That is now line data.
withdrawn+=:Framing.OtherFilesAreNamedForWhatTheyAre
folders=(codecs ioca render printers engine)

install_missing "${build_packages[@]}" "${test_packages[@]}" git
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cmake --install "$build" --prefix "$scratch/prefix" > /dev/null
mkdir source
git -C "$root" archive $release | tar -C source -x
if [[ -d $root/../shared ]]; then ln -s "$root/../shared" shared; fi

(cd source && find "${folders[@]}" -name '*.hpp' | sort) > headers
cp "$root/tests/released/CMakeLists.txt" source/

echo "Compiling $(wc -l < headers) headers"
read -ra flags < <(pkg-config --cflags libhwy libjpeg libtiff-4 && echo)
# shellcheck disable=SC2016 # the inner shell expands these
xargs -P "$(nproc)" -I{} bash -c 'c++ -std=c++20 -fsyntax-only -Iprefix/include/platen "$@" -xc++ - <<< "#include <$0>"' \
    {} "${flags[@]}" < headers

cmake -S source -B build -G Ninja --log-level=WARNING -DCMAKE_PREFIX_PATH="$scratch/prefix"
cmake --build build --parallel "$(nproc)"
cp prefix/bin/platen build/
printf 'build/%s_tests\n' "${folders[@]}" | xargs -P "$(nproc)" -I{} env {} --gtest_brief=1 --gtest_filter=-$withdrawn

build/platen compose source/samples/job.xml -o job.afp
build/platen convert job.afp -o job.pdf
build/afp_to_pdf job.afp example.pdf
cmp job.pdf example.pdf
echo "The headers, tests and example of $release work with these libraries."
