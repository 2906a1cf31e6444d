# Completes commands and flags from the tool's own --help, and otherwise file names.
# shellcheck shell=bash
_ilo2cpp() {
    local word=${COMP_WORDS[COMP_CWORD]} tool=${COMP_WORDS[0]} commands choices verb=()
    commands=$("$tool" --help 2>/dev/null | sed -n '/^Commands/,$s/^  \([a-z][a-z]*\) .*/\1/p')
    if ((COMP_CWORD > 1)) && grep -qxF -- "${COMP_WORDS[1]}" <<<"$commands"; then verb=("${COMP_WORDS[1]}"); fi
    if [[ $word == -* ]]; then
        choices=$("$tool" "${verb[@]}" --help 2>/dev/null | grep -oE -- '--[a-z][a-z-]*' | sort -u)
    elif ((COMP_CWORD == 1)); then
        choices=$commands
    fi
    mapfile -t COMPREPLY < <(compgen -W "${choices-}" -- "$word"; compgen -f -- "$word")
}
complete -o filenames -F _ilo2cpp ilo2cpp
