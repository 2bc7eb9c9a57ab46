# `strayctl cd`, and counting visits.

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
