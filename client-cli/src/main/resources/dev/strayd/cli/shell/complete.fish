# Prints the subcommands and options of a command, or fails if there is no such command.
function __strayctl_offers
    switch $argv[1]
        # @OFFERS@
        case '*'; return 1
    end
    return 0
end

# Prints what the word being typed could be, or fails if it is a file's name.
function __strayctl_suggest
    set -l before (commandline -opc)[2..]
    set -l typed (commandline -ct)
    set -l command ''
    contains -- -- $before; and return 1
    for word in $before
        __strayctl_offers "$command $word" >/dev/null; and set command "$command $word"
    end
    if contains -- "$before[-1]" -t --tag; or string match -q -- '--tag=*' $typed; or begin
            contains -- $command ' cd' ' mark' ' run' ' rename' ' git-status'
            and not contains -- "$before[-1]" -p --path
            and not string match -q -- '-*' $typed
        end
        set -l stem (string replace -r -- '[^,=]*$' '' $typed)
        set -l tags (__strayctl_files)/tags
        test -r $tags; and string replace -r -- '^' "$stem" <$tags
        return 0
    else if string match -q -- '-*' $typed
        __strayctl_offers $command | string match -- '-*'
    else if test $command = ' shell init'
        printf '%s\n' bash zsh fish
    else
        __strayctl_offers $command | string match -v -- '-*'
    end
end

complete -c strayctl -e
complete -c strayctl -f -n '__strayctl_suggest >/dev/null' -a '(__strayctl_suggest)'
