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
