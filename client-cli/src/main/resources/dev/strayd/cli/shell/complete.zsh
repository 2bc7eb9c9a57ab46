__strayctl_complete() {
    local -a found
    local stem
    __strayctl_suggest "$PREFIX" "${(@)words[2,CURRENT-1]}"
    compadd -p "$stem" -a found || _files
}

if (( ${+functions[compdef]} )); then
    compdef __strayctl_complete strayctl
fi
