// One yardstick is the time that `-std=c++20 -fsyntax-only` takes on this file: 100,000 passes through
// a simple loop in the constant evaluator. It makes compile times comparable between machines.
consteval int work() {
    int cells[2000]{};
    for (int step = 0; step < 100'000; ++step) {
        const int index = step % 1999 + 1;
        cells[index] += cells[index - 1] ^ index;
        cells[index] &= 0xffff;
    }
    return cells[1999];
}

static_assert(work() >= 0);
