# shellcheck shell=bash
__strayctl_is_on_path() {
    builtin type -P strayctl >/dev/null
}

# bash has no hook for a change of directory, so each prompt looks. It passes on the status that it found.
__strayctl_arrived() {
    local status=$?
    if [[ $PWD != "$__strayctl_here" ]]; then
        __strayctl_here=$PWD
        __strayctl_visit
    fi
    return "$status"
}

__strayctl_here=$PWD
if [[ ${PROMPT_COMMAND[*]-} != *__strayctl_arrived* ]]; then
    # Of an array, this is the first element. A child shell may inherit it without the function, and
    # the && keeps the status that is passed on from setting off `set -e` or an ERR trap.
    # shellcheck disable=SC2016  # it is expanded at each prompt
    PROMPT_COMMAND='${__strayctl_here+__strayctl_arrived} && :'${PROMPT_COMMAND:+$'\n'$PROMPT_COMMAND}
fi
