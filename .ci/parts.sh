# What .ci/run and tests/matrix share. Each part is a function named part_NAME.

jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}

# check FOLDER PRESET LABELS TARGETS [CMAKE OPTION...]: configures, builds the targets, and runs the
# tests with those labels. Either may be empty.
check() {
    local folder=$1 preset=$2 labels=$3 targets=$4
    cmake --preset "$preset" -B "$folder" --log-level=WARNING "${@:5}"
    if [ -n "$targets" ]; then cmake --build "$folder" --parallel "$jobs" --target $targets; fi
    if [ -n "$labels" ]; then
        ctest --test-dir "$folder" --parallel "$jobs" --output-on-failure --no-tests=error -L "^($labels)\$"
    fi
}

# Ends a part that cannot be run here.
leave_out() { echo "Left out: $1." && exit 77; }

# run_parts ALL [NAME...]: runs the named parts, or all, and exits. A part stops at its first failure.
run_parts() {
    local all=$1 name started summary='' passed=0 failed=0
    shift
    for name in "$@"; do
        [[ " $all " = *" $name "* ]] || { echo "The parts are: $all" >&2 && exit 2; }
    done
    local chosen=${*:-$all}
    for name in $chosen; do
        printf '\n==== %s\n' "$name"
        started=$SECONDS
        # Not in a condition, where bash would ignore -e.
        (set -e; "part_$name")
        local status=$? verdict=passed
        case $status in
        0) passed=$((passed + 1)) ;;
        77) verdict='left out' ;;
        *) failed=$((failed + 1)) verdict=FAILED ;;
        esac
        summary+=$(printf '%-16s %-8s %5d s' "$name" "$verdict" $((SECONDS - started)))$'\n'
    done
    printf '\n%s%-25s %5d s\n%d passed, %d failed\n' "$summary" total $SECONDS $passed $failed
    exit $((failed > 0))
}
