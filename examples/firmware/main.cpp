// constlr-firmware: the console of target/, on a simulated board.
#include "../common/program.hpp"
#include "protocol.hpp"

namespace {

struct simulated_board {
    firmware::pin_set levels = 0;

    [[nodiscard]] firmware::pin_set read_pins() const { return levels; }
    void write_pins(firmware::pin_set chosen) { levels = chosen; }
    static void send(char byte) { example::print({&byte, 1}); }
};

constexpr std::string_view help =
    R"(Feeds commands, byte by byte, to a board with sixteen pins, and prints its answer to each line.

  set PINS high   set PINS low   toggle PINS   get PINS

PINS is a list such as 1,4-7 or all.
)";

bool simulate(const example::input& source, const example::options& /*given*/) {
    firmware::console<simulated_board> console;
    bool valid = true;
    for (const char byte : source.text) valid = console.receive(byte) && valid;
    return console.receive('\n') && valid;
}

} // namespace

int main(int count, char** arguments) {
    return example::program{"constlr-firmware", help, {}, simulate}.run(count, arguments);
}
