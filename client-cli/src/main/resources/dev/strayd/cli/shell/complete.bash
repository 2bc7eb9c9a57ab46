# shellcheck shell=bash disable=SC2154  # complete.sh sets $found and $stem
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
