# shellcheck shell=bash disable=SC2034,SC2154  # the other parts set and use these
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
