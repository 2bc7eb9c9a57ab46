# strayctl's functions: `strayctl cd`, completion, and a hook that counts visits.

# Prints the folder that the shell shares with the daemon.
function __strayctl_files
    if test -n "$STRAYD_HOME"
        echo $STRAYD_HOME/shell
    else if string match -q -- '/*' "$XDG_STATE_HOME"
        echo $XDG_STATE_HOME/strayd/shell
    else
        echo $HOME/.local/state/strayd/shell
    end
end

# Builtins only, none of which tells the time. The daemon takes the file up at once, or when it next starts.
function __strayctl_hook --on-variable PWD
    set -l files (__strayctl_files)
    if test -w "$files"
        builtin printf '\t%s\0' $PWD >>$files/visits
    end
end

# Prints the one directory that the daemon's table clearly gives, with a slash after it.
function __strayctl_look_up
    if test "$argv[1]" = --
        set -e argv[1]
    else if string match -q -- '-*' $argv
        return
    end
    set -l files (__strayctl_files)
    LC_ALL=C command awk -f $files/jump.awk $files/jumps (command date +%s) (builtin pwd -P | string collect) $argv 2>/dev/null
end

function __strayctl_cd
    if test (count $argv) -eq 1
        if test "$argv" = -; or begin; string match -qr -- '^\.{0,2}/|//$' $argv/; and test -d "$argv"; end
            cd $argv
            return
        end
    end
    set -l target (__strayctl_look_up $argv | string collect)
    if not test -d "$target"
        __strayctl_run cd --for-shell $argv | read -z target
        set -l outcome $pipestatus[1]
        test $outcome -eq 0; or return $outcome
    end
    if string match -q -- '/*' $target
        cd $target
    else
        builtin printf '%s' $target
    end
end

function __strayctl_run
    if command -q strayctl
        command strayctl $argv
    else
        '@LAUNCHER@' $argv
    end
end

function strayctl
    if test "$argv[1]" = cd
        __strayctl_cd $argv[2..]
    else
        __strayctl_run $argv
    end
end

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
