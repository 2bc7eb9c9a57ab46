# shellcheck shell=bash disable=SC2034  # the other parts use what is set here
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
