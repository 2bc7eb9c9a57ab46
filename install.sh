#!/bin/sh
# Installs, upgrades or removes strayd, from a checkout or from the unpacked archive.
set -eu

usage() {
    cat <<'END'
Usage: install.sh [--prefix DIR] [--uninstall]
Puts strayd in DIR/lib/strayd, with its commands, man page, completions and
systemd unit in their usual places under DIR. Run it again to upgrade.

  --prefix DIR   Where; ~/.local if none.
  --uninstall    Remove it again. Your settings, database and files stay.
END
}

top=$(CDPATH='' cd -P -- "$(dirname -- "$0")" && pwd)
# shellcheck source=bin/common.sh
. "$top/bin/common.sh"

# The installed copy of this script is for its own prefix.
case $top in */lib/strayd) prefix=${top%/lib/strayd} ;; *) prefix=${HOME:?}/.local ;; esac
action=install
while [ $# -gt 0 ]; do
    case $1 in
        --prefix) prefix=${2:-} && shift $(($# > 1)) ;;
        --prefix=*) prefix=${1#*=} ;;
        --uninstall) action=uninstall ;;
        -h | --help) usage && exit ;;
        *) fail "unknown argument '$1'. See --help." 2 ;;
    esac
    shift
done
case $prefix in
    '') fail "--prefix needs a directory." 2 ;;
    *:*) fail "Java cannot run from a path that has a colon: $prefix" 2 ;;
    [~]/*) prefix=$HOME/${prefix#??} ;;
    /*) ;;
    *) prefix=$PWD/$prefix ;;
esac
[ ! -d "$prefix" ] || prefix=$(cd -P "$prefix" && pwd)

home=$prefix/lib/strayd
unit=$prefix/share/systemd/user/strayd.service
links='bin/strayctl bin/strayd share/man/man1/strayctl.1 share/man/man1/strayd.1 share/bash-completion/completions/strayctl
    share/zsh/site-functions/_strayctl share/fish/vendor_completions.d/strayctl.fish'

is_installed() {
    [ -f "$home/bin/common.sh" ] && [ ! -e "$home/pom.xml" ]
}

# Whether the daemon for this state folder runs, and is the one that systemd started.
runs_as_service() {
    pid=$(systemctl --user show --property MainPID --value strayd 2>/dev/null) &&
        "$home/bin/strayctl" daemon status --json 2>/dev/null | grep -q "\"pid\":${pid}[,}]"
}

# Prints the archive, after building it if any of what goes into it has changed.
fresh_archive() {
    cd "$top"
    set -- dist/target/strayd-*.tar.gz
    if [ $# -gt 1 ] || [ ! -f "$1" ] ||
        [ -n "$(find pom.xml ./*/pom.xml ./*/src/main api-spec/openapi.yaml bin docs install.sh systemd launchd -newer "$1")" ]; then
        rm -f "$@"
        build dist || fail "the build failed."
        set -- dist/target/strayd-*.tar.gz
    fi
    printf '%s\n' "$top/$1"
}

install() {
    find_java
    require_java_17
    [ ! -e "$home" ] || is_installed || fail "$home is there already, and is not an installed strayd. Move it, or give another --prefix." 4
    for link in $links; do
        [ -L "$prefix/$link" ] || [ ! -e "$prefix/$link" ] || fail "$prefix/$link is there already, and is not strayd's. Move it first." 4
    done
    [ ! -f "$top/pom.xml" ] || built=$(fresh_archive)
    { mkdir -p "$prefix/lib" && stage=$(mktemp -d "$prefix/lib/.strayd.XXXXXX"); } 2>/dev/null ||
        fail "cannot write to $prefix/lib. Give another --prefix." 5
    trap 'rm -rf "$stage"' EXIT
    mkdir "$stage/new"
    if [ -f "$top/pom.xml" ]; then
        tar -xzf "$built" -C "$stage/new" --strip-components 1 --no-same-owner
    else
        (cd "$top" && cp -R README.md api-spec bin docs install.sh launchd lib share systemd "$stage/new")
    fi

    # A unit that the user has changed stays theirs.
    if [ ! -e "$unit" ] || cmp -s "$unit" "$home/systemd/strayd.service"; then
        mkdir -p "${unit%/*}"
        cp "$stage/new/systemd/strayd.service" "$unit"
    fi
    # A daemon that runs has its jar open, and carries on until it is replaced.
    [ ! -e "$home" ] || mv "$home" "$stage/old"
    mv "$stage/new" "$home"
    for link in $links; do
        mkdir -p "$prefix/${link%/*}"
        ln -sfn "$home/$link" "$prefix/$link"
    done

    version=$("$home/bin/strayctl" --version)
    echo "Installed strayd ${version#* } in $home."
    if runs_as_service; then
        systemctl --user daemon-reload && systemctl --user restart strayd && echo "Restarted the service."
    fi
    case :$PATH: in
        *:"$prefix/bin":*) ;;
        *) echo "Add $prefix/bin to your PATH." ;;
    esac
    echo "Start with: strayctl watch ~/code"
}

uninstall() {
    is_installed || fail "strayd is not installed in $prefix." 3
    if runs_as_service; then
        systemctl --user disable --now strayd
    fi
    if grep -qsF "$home/bin/strayd" "${XDG_CONFIG_HOME:-$HOME/.config}/systemd/user/strayd.service" "$HOME/Library/LaunchAgents/dev.strayd.plist"; then
        "$home/bin/strayctl" service uninstall || :
    fi
    "$home/bin/strayctl" daemon stop || :
    for link in $links; do
        # shellcheck disable=SC3013  # every sh in use has -ef
        [ ! "$prefix/$link" -ef "$home/$link" ] || rm "$prefix/$link"
    done
    ! cmp -s "$unit" "$home/systemd/strayd.service" || rm "$unit"
    rm -rf "$home"
    echo "Removed strayd from $prefix. Its database stays in ${STRAYD_HOME:-${XDG_STATE_HOME:-$HOME/.local/state}/strayd}."
}

$action
