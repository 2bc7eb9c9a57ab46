# shellcheck shell=bash disable=SC2154  # the other half sets $found and $stem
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

# From the line itself, since bash splits its own words at the colon that a tag may hold.
__strayctl_complete() {
    local line=${COMP_LINE:0:COMP_POINT} found stem before word
    local typed=${line##*[[:space:]]}
    IFS=$' \t' read -ra before <<<"${line%"$typed"}"
    __strayctl_suggest "$typed" "${before[@]:1}"
    COMPREPLY=()
    for word in ${found[@]+"${found[@]}"}; do
        word=$stem$word
        COMPREPLY+=("${word#"${typed%"${typed##*[:=]}"}"}")
    done
}

complete -o default -F __strayctl_complete strayctl
