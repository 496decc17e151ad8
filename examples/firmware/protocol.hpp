// A command line for the sixteen pins of a port, with no heap, exceptions or RTTI.
//
//     set 1,4-7 high     ok
//     toggle all         ok
//     get 0-7            0xd
//     set 16 low         error at column 6
#pragma once

#include <constlr/constlr.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

namespace firmware {

/// A bit for each pin.
using pin_set = std::uint16_t;

/// What to do with the pins: first clear some, then invert some, then report some.
struct command {
    pin_set clear;
    pin_set invert;
    pin_set report;
};

/// The pins between two, in either order.
constexpr pin_set pin_range(unsigned a, unsigned b) {
    return static_cast<pin_set>(a < b ? (2U << b) - (1U << a) : (2U << a) - (1U << b));
}

/// One line. Its actions only build a command, so a line that turns out to be wrong changes nothing.
struct protocol {
    static constexpr constlr::terminal<unsigned> pin{"pin", "[0-9]|1[0-5]"};
    static constexpr constlr::nonterminal<command> line{"line"};
    static constexpr constlr::nonterminal<pin_set> pins{"pins"};
    static constexpr constlr::nonterminal<pin_set> range{"range"};

    // clang-format off
    static constexpr auto rules = constlr::rules(
        // Skips one blank at a time, so that no run of blanks is too long for the buffer.
        constlr::skip("[ \t]"),
        pin >> [](std::string_view text) { return (text.size() == 2 ? 10U : 0U) + static_cast<unsigned>(text.back() - '0'); },

        line("set", pins, "high") >> [](pin_set chosen) { return command{chosen, chosen, 0}; },
        line("set", pins, "low")  >> [](pin_set chosen) { return command{chosen, 0, 0}; },
        line("toggle", pins)      >> [](pin_set chosen) { return command{0, chosen, 0}; },
        line("get", pins)         >> [](pin_set chosen) { return command{0, 0, chosen}; },

        pins(range),
        pins(pins, ",", range)    >> [](pin_set a, pin_set b) { return static_cast<pin_set>(a | b); },
        range("all")              >> [] { return pin_range(0, 15); },
        range(pin)                >> [](unsigned only) { return pin_range(only, only); },
        range(pin, "-", pin)      >> pin_range);
    // clang-format on
};

/// The hardware: a port, and a serial line to answer on.
template <class T>
concept board = requires(T& hardware, pin_set levels, char byte) {
    { hardware.read_pins() } -> std::same_as<pin_set>;
    hardware.write_pins(levels);
    hardware.send(byte);
};

/// Answers each line that is not blank. It never holds more of a line than one token.
template <board Board>
class console {
public:
    /// LF, CR and CRLF all end a line. Returns false after answering that a line was wrong.
    bool receive(char byte) {
        if (byte != '\n' && byte != '\r') {
            const bool blank = byte == ' ' || byte == '\t';
            started_ = started_ || !blank;
            parser_.feed(std::string_view{&byte, 1});
            return true;
        }
        const auto result = parser_.finish();
        if (!std::exchange(started_, false)) return true;
        if (result) {
            execute(*result);
        } else {
            send("error at column ");
            send(result.error().offset + 1, 10);
        }
        send("\r\n");
        return result.has_value();
    }

private:
    void execute(command order) {
        const auto levels = static_cast<pin_set>((board_.read_pins() & ~order.clear) ^ order.invert);
        if (order.report != 0) {
            send("0x");
            send(levels & order.report, 16);
        } else {
            board_.write_pins(levels);
            send("ok");
        }
    }

    void send(const char* text) {
        while (*text != '\0') board_.send(*text++);
    }

    void send(std::size_t number, std::size_t base) {
        if (number >= base) send(number / base, base);
        board_.send("0123456789abcdef"[number % base]);
    }

    Board board_;
    constlr::push_parser<protocol, constlr::fixed_stack<8>, constlr::fixed_buffer<16>> parser_;
    bool started_ = false;
};

} // namespace firmware
