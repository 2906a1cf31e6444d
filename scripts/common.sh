# shellcheck shell=bash
# What the scripts share: the Debian packages of each job, and building with Meson.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)

# shellcheck disable=SC2034  # Each script uses the lists that it needs.
{
    tool_packages=(g++ meson ninja-build pkgconf cmake libfmt-dev librange-v3-dev libcli11-dev
        nlohmann-json3-dev libsimdjson-dev libre2-dev libcurl4-openssl-dev)
    test_packages=(catch2 clang-19 libclang-rt-19-dev libc++-19-dev libc++abi-19-dev libcpp-httplib-dev
        make git gdb locales dpkg-dev openssl chromium)
    lint_packages=(catch2 libcpp-httplib-dev git clang-format-19 clang-tidy-19 flake8 mypy shellcheck)
}

say() { echo "ilo2cpp: $*" >&2; }

# Prints those of the packages that are not installed.
missing_packages() {
    local installed package
    installed=$(dpkg-query --show --showformat='${db:Status-Status} ${Package}\n' "$@" 2>/dev/null) || true
    for package; do
        [[ $'\n'$installed$'\n' == *$'\n'"installed $package"$'\n'* ]] || echo "$package"
    done
}

install_packages() {
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        say "this is not Debian; if a step fails, install your system's packages for: $*"
        return
    fi
    local missing as_root=()
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]} > 0)) || return 0
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            say "packages are missing; as root, run: apt-get install ${missing[*]}"
            exit 1
        fi
        as_root=(sudo)
    fi
    say "installing the Debian packages ${missing[*]}"
    # One unreachable source fails the update, though the others may have all that is needed.
    "${as_root[@]}" apt-get update -qq >&2 </dev/null || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --yes --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# configure FOLDER [MESON OPTION...]
configure() {
    local folder=$1 log
    shift
    [[ ! -f $folder/build.ninja ]] || return 0
    # These variables are meant for the ilo programs that the tool compiles.
    if ! log=$(env -u CXXFLAGS -u LDFLAGS meson setup "$folder" "$root" "$@" 2>&1 </dev/null); then
        echo "$log" >&2
        exit 1
    fi
}

# The build that is ready soonest, for running from a checkout. It leaves warnings and the check of
# format strings to the tests' build, and lets GCC collect its garbage less often.
tool_folder=$root/build-tool
tool_options=(-Doptimization=g "-Dcpp_args=-w -DFMT_CONSTEVAL= --param=ggc-min-heapsize=500000")

# The build that runs fastest, for installing.
choose_release_build() {
    tool_folder=$root/build-release
    tool_options=()
}

tool_is_current() {
    [[ -x $tool_folder/ilo2cpp && -e $tool_folder/built ]] &&
        [[ -z $(find "$root"/{meson.build,meson_options.txt,transpiler,prelude,templates,docs/language.md} \
            -newer "$tool_folder/built" -print -quit) ]]
}

# Builds the tool alone, unless it is current. Of several callers at once, one does the work.
build_tool() {
    if tool_is_current; then return; fi
    mkdir -p "$tool_folder"
    {
        flock 9
        if tool_is_current; then return; fi
        install_packages "${tool_packages[@]}"
        say "building the tool in $tool_folder"
        touch "$tool_folder/started"
        configure "$tool_folder" -Dtests=disabled -Dwerror=false "${tool_options[@]}"
        ninja -C "$tool_folder" -j "$(nproc)" ilo2cpp >&2 </dev/null
        mv "$tool_folder/started" "$tool_folder/built"
    } 9>"$tool_folder/lock"
}

# copy_installed_tree BUILD_FOLDER PREFIX: the tree may be moved, so one build serves any prefix.
copy_installed_tree() {
    local stage
    stage=$(mktemp -d)
    (umask 022 && meson install -C "$1" --destdir "$stage" --no-rebuild --strip --quiet >&2)
    mkdir -p "$2"
    cp -r --remove-destination "$(dirname "$(dirname "$(find "$stage" -path '*/bin/ilo2cpp')")")"/* "$2"
    rm -r "$stage"
}
