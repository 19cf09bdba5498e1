#!/usr/bin/env bash
# Installs what is missing, builds build/platen, takes the sample mailing from job file to printer, and splits the
# sample statements by account.
set -euo pipefail
source "$(dirname "$0")/../.cmake/setup.sh"

install_missing "${build_packages[@]}"
configure build
compile build platen manual

cd "$root"
out=build/demo
mkdir -p $out
platen() {
    echo "\$ platen $*"
    build/platen "$@"
}

echo
platen compose samples/job.xml -o $out/letters.afp
platen validate $out/letters.afp
platen convert $out/letters.afp --printer delphax -o $out/delphax.tif
platen convert $out/letters.afp --printer hp2680 -o $out/hp2680.tif
platen convert $out/letters.afp --printer delphax --proof --pages 1 -o $out/delphax-proof.png
platen convert $out/letters.afp -o $out/letters.pdf
platen convert samples/statement/statements.txt --acif samples/statement/statement.acif \
    --resources samples/statement --font-map samples/statement/fonts.map \
    --split-by account -o "$out/account-%s.pdf"

cat <<END

The command is $root/build/platen. The results are in $root/$out:
  letters.afp        the mailing, with its logo and font inside
  delphax.tif        every page for the Delphax, thinned, at 240 pels an inch
  hp2680.tif         every page for the HP 2680, thickened, at 180 pels an inch
  delphax-proof.png  the first page as the modelled Delphax would mark it
  letters.pdf        the same letters in colour, with searchable text
  account-*.pdf      bank statements made from line data, one for each account
END
