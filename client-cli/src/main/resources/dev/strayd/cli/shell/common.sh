# shellcheck shell=bash disable=SC2034  # the other half uses what is set here
# strayctl's functions: `strayctl cd`, completion, and a hook that counts visits.

# Sets $files to the folder that the shell shares with the daemon.
__strayctl_files() {
    if [[ -n ${STRAYD_HOME-} ]]; then
        files=$STRAYD_HOME/shell
    elif [[ ${XDG_STATE_HOME-} == /* ]]; then
        files=$XDG_STATE_HOME/strayd/shell
    else
        files=${HOME-}/.local/state/strayd/shell
    fi
}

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

# Sets $offers to the subcommands and options of a command, or fails if there is no such command.
__strayctl_offers() {
    case $1 in
        # @OFFERS@
        *) return 1 ;;
    esac
}

# Takes the word being typed and then those before it. Sets $found to what it could be, and $stem to what comes before that.
__strayctl_suggest() {
    local typed=$1 command='' last='' word offers files
    shift
    found=() stem=''
    for word in "$@"; do
        [[ $word != -- ]] || return 0
        __strayctl_offers "$command $word" && command="$command $word"
        last=$word
    done
    if [[ $last == -t || $last == --tag || $typed == --tag=* ||
        ($typed != -* && $last != -p && $last != --path && " cd mark run rename git-status " == *"${command:-?} "*) ]]; then
        stem=${typed%"${typed##*[,=]}"}
        __strayctl_files
        [[ -r $files/tags ]] || return 0
        while IFS= read -r word; do
            [[ $stem$word != "$typed"* ]] || found+=("$word")
        done <"$files/tags"
        return 0
    fi
    __strayctl_offers "$command"
    [[ $command != ' shell init' ]] || offers="bash zsh fish $offers"
    while [[ -n $offers ]]; do
        word=${offers%% *}
        offers=${offers#"$word"}
        offers=${offers# }
        [[ $word != "$typed"* || ($word == -* && -z $typed) ]] || found+=("$word")
    done
}
