# Set-up for the scripts that people run: source this file, then name Debian packages.
#
#     require PACKAGE...   installs what is missing on Debian 12; elsewhere says what to install, and exits
#     prefer PACKAGE...    the same, but goes on without them

has_command() { command -v "$1" >/dev/null; }

has_header() {
    printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$1" |
        "${CXX:-c++}" ${CXXFLAGS:-} -E -x c++ - >/dev/null 2>&1
}

# Looks for what the package provides, so that a copy from another source counts too.
has_package() {
    case $1 in
    g++) has_command "${CXX:-c++}" ;;
    clang-[0-9]*) has_command "clang++-${1#clang-}" ;;
    ninja-build) has_command ninja ;;
    graphviz) has_command dot ;;
    lua5.4) has_command luac5.4 ;;
    qemu-user) has_command qemu-aarch64 ;;
    gcc-arm-none-eabi) has_command arm-none-eabi-g++ ;;
    g++-aarch64-linux-gnu) has_command aarch64-linux-gnu-g++ ;;
    g++-mingw-w64-x86-64-posix) has_command x86_64-w64-mingw32-g++-posix ;;
    libboost-dev) has_header boost/mp11.hpp ;;
    doctest-dev) has_header doctest/doctest.h ;;
    libbenchmark-dev) has_header benchmark/benchmark.h ;;
    tao-pegtl-dev) has_header tao/pegtl.hpp ;;
    rapidjson-dev) has_header rapidjson/reader.h ;;
    libsimdjson-dev) has_header simdjson.h ;;
    postgresql-15) [ -d /usr/share/postgresql/15/extension ] ;;
    iso-codes) [ -d /usr/share/iso-codes/json ] ;;
    lua-penlight) [ -d /usr/share/lua/5.1/pl ] ;;
    nmap-common) [ -d /usr/share/nmap/nselib ] ;;
    wine64 | clang-tools-* | unicode-data | node-* | lib*) [ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ] ;;
    *) has_command "$1" ;;
    esac
}

is_debian_12() {
    grep -qsx 'ID=debian' /etc/os-release && grep -qsx 'VERSION_ID="12"' /etc/os-release
}

install_packages() {
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
    if [ "$(id -u)" != 0 ]; then
        has_command sudo || return 1
        apt=(sudo "${apt[@]}")
    fi
    echo "Installing with apt-get: $*" >&2
    # One unreachable source fails the update, and may not be the one that we need.
    "${apt[@]}" update >&2 || true
    "${apt[@]}" install -y --no-install-recommends "$@" </dev/null >/dev/null
}

provide() {
    local package missing=()
    for package in "$@"; do
        has_package "$package" || missing+=("$package")
    done
    [ ${#missing[@]} = 0 ] && return
    is_debian_12 && install_packages "${missing[@]}" && return
    echo "Please install these packages (as Debian names them): ${missing[*]}" >&2
    return 1
}

require() { provide "$@" || exit 2; }
prefer() { provide "$@" || echo "Going on without them: what needs them is skipped." >&2; }
