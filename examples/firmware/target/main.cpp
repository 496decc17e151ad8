// The whole program for a Cortex-M4. The devices are a sketch: put your chip's registers and their
// set-up here, and its addresses in memory.ld.
#include "../protocol.hpp"

#include <cstdint>

struct serial_registers {
    static constexpr std::uint32_t has_byte = 1U << 5U;
    static constexpr std::uint32_t has_room = 1U << 7U;

    std::uint32_t status;
    std::uint32_t data;
};

extern "C" {
extern volatile serial_registers serial;
extern volatile std::uint32_t port;
[[noreturn]] void reset();
}

namespace {

struct board {
    static firmware::pin_set read_pins() { return static_cast<firmware::pin_set>(port); }
    static void write_pins(firmware::pin_set levels) { port = levels; }

    static void send(char byte) {
        while ((serial.status & serial_registers::has_room) == 0) {
        }
        serial.data = static_cast<unsigned char>(byte);
    }
};

} // namespace

// The tables are constants in flash and the console is on the stack, so there is nothing to initialise.
void reset() {
    firmware::console<board> console;
    for (;;)
        if ((serial.status & serial_registers::has_byte) != 0)
            console.receive(static_cast<char>(serial.data));
}
