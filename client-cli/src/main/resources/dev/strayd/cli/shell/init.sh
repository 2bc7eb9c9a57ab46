# shellcheck shell=bash
# `strayctl cd`, and counting visits.

# Builtins only. The daemon takes the file up at once, or when it next starts.
__strayctl_visit() {
    local files
    __strayctl_files
    { builtin printf '%s\t%s\0' "${EPOCHSECONDS-}" "$PWD" >>"$files/visits"; } 2>/dev/null || :
}

# Prints the one directory that the daemon's table clearly gives, with a slash after it.
__strayctl_look_up() {
    local files word
    if [[ ${1-} == -- ]]; then
        shift
    else
        for word in "$@"; do
            [[ $word != -* ]] || return 0
        done
    fi
    __strayctl_files
    LC_ALL=C command awk -f "$files/jump.awk" "$files/jumps" "${EPOCHSECONDS:-$(command date +%s)}" \
        "$(builtin pwd -P)" "$@" 2>/dev/null || :
}

__strayctl_cd() {
    local target
    if [[ $# -eq 1 && ($1 == - || (($1 == /* || $1 == */ || $1/ == ./* || $1/ == ../*) && -d $1)) ]]; then
        builtin cd "$1" || return
        return 0
    fi
    target=$(__strayctl_look_up "$@")
    [[ -d $target ]] || target=$(__strayctl_run cd --for-shell "$@") || return
    if [[ $target == /* ]]; then
        builtin cd -- "${target%/}" || return
    else
        builtin printf '%s\n' "$target"
    fi
}

__strayctl_run() {
    if __strayctl_is_on_path; then
        command strayctl "$@"
    else
        '@LAUNCHER@' "$@"
    fi
}

function strayctl {
    if [[ ${1-} == cd ]]; then
        shift
        __strayctl_cd "$@" && __strayctl_arrived
    else
        __strayctl_run "$@"
    fi
}
