__strayctl_is_on_path() {
    builtin whence -p strayctl >/dev/null
}

# The hook has seen to it.
__strayctl_arrived() {
    return 0
}

__strayctl_hook() {
    emulate -L zsh
    __strayctl_visit
}

zmodload -F zsh/datetime p:EPOCHSECONDS 2>/dev/null
() {
    emulate -L zsh
    typeset -ga chpwd_functions
    chpwd_functions=("${(@)chpwd_functions:#__strayctl_hook}" __strayctl_hook)
}
