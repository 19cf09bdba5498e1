# Makes a Debian root with debootstrap, and runs commands in it. The scripts beside this one source it.
#
# A root is kept in build-roots/, or in $PLATEN_ROOTS, and used again by the next run. Nothing stays mounted in
# it, so it can simply be deleted. $DEBIAN_MIRROR replaces debootstrap's mirror.
# shellcheck shell=bash

# shellcheck source=.cmake/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../.cmake/setup.sh"

roots=${PLATEN_ROOTS:-$root/build-roots}

# make_root NAME SUITE: sets $debian_root.
make_root() {
    if ((EUID != 0)); then
        echo "$0 makes a Debian root and enters it, so it has to run as root." >&2
        exit 2
    fi
    debian_root=$roots/$1
    [[ ! -f $debian_root/.complete ]] || return 0
    install_missing debootstrap debian-archive-keyring
    echo "Making a root of Debian $2 in $debian_root"
    rm -rf --one-file-system "$debian_root"
    mkdir -p "$debian_root"
    debootstrap --variant=minbase "$2" "$debian_root" ${DEBIAN_MIRROR:+"$DEBIAN_MIRROR"} | sed '/^I: /d'
    # No package may start a service.
    printf '#!/bin/sh\nexit 101\n' | install /dev/stdin "$debian_root/usr/sbin/policy-rc.d"
    touch "$debian_root/.complete"
}

# Puts the working tree in the root as /src/platen, and ../shared beside it if that is present. Files keep their
# times, so a later build there compiles only what has changed.
copy_sources() {
    local copy=$debian_root/src/platen
    install_missing git
    mkdir -p "$copy"
    find "$copy" -mindepth 1 -maxdepth 1 ! -name 'build*' -exec rm -rf {} +
    git -C "$root" ls-files -z --cached --others --exclude-standard |
        tar -C "$root" --null --ignore-failed-read -T - -c | tar -C "$copy" -x
    rm -rf "$debian_root/src/shared"
    if [[ -d $root/../shared ]]; then cp -rL "$root/../shared" "$debian_root/src/shared"; fi
}

# in_root LINE: runs a line of bash in the root. Its mounts and processes end with it.
in_root() {
    # shellcheck disable=SC2016 # the inner shell expands these
    unshare --mount --pid --fork --kill-child bash -ec '
        mount --rbind "$0" "$0"
        mount -t proc proc "$0/proc"
        mount --rbind /dev "$0/dev"
        mount --rbind /sys "$0/sys"
        exec chroot "$0" env -i HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin:/sbin:/bin \
            DEBIAN_FRONTEND=noninteractive bash -euo pipefail -c "$1"' "$debian_root" "$1"
}
