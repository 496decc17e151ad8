#include <constlr/scanner/byte_run.hpp>

#include <doctest/doctest.h>

#include <cstddef>
#include <initializer_list>
#include <vector>

using namespace constlr::detail;

namespace {

constexpr byte_set set_of(std::initializer_list<index_range> ranges) {
    byte_set set{};
    for (const index_range range : ranges) set.add(range.first, range.last);
    return set;
}

template <byte_set Set>
void check_every_alignment_and_length() {
    std::vector<char> members;
    std::vector<char> others;
    for (int byte = 0; byte < 256; ++byte) {
        const bool member = (Set.words[byte / 64] >> (byte % 64) & 1U) != 0;
        (member ? members : others).push_back(static_cast<char>(byte));
        REQUIRE(byte_run<Set>::contains(static_cast<char>(byte)) == member);
    }
    std::size_t turn = 0;
    int disagreements = 0;
    for (std::size_t alignment = 0; alignment < 32; ++alignment) {
        for (std::size_t length = 0; length <= 80; ++length) {
            // The text ends where its allocation ends, so that a sanitizer sees any read past it.
            std::vector<char> text(alignment + length);
            for (char& byte : text) byte = members[++turn % members.size()];
            char* const begin = text.data() + alignment;
            for (std::size_t stop = length + 1; stop-- > 0;) {
                if (stop < length && others.empty()) break;
                if (stop < length) begin[stop] = others[++turn % others.size()];
                for (const char* const found : {byte_run<Set>::skip(begin, begin + length),
                                                byte_run<Set>::template skip<8>(begin, begin + length)})
                    disagreements += found == begin + stop ? 0 : 1;
            }
        }
    }
    CHECK(disagreements == 0);
}

} // namespace

TEST_CASE("vectors, words and single bytes find the end of a run at every alignment and length") {
    check_every_alignment_and_length<set_of({{'0', '9'}})>();
    check_every_alignment_and_length<set_of({{'\t', '\n'}, {'\r', '\r'}, {' ', ' '}})>();
    check_every_alignment_and_length<set_of({{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}})>();
    check_every_alignment_and_length<set_of({{' ', '!'}, {'#', '['}, {']', 255}})>();
    check_every_alignment_and_length<set_of({{0, 0}, {127, 128}, {255, 255}})>();
    check_every_alignment_and_length<set_of({{' ', ' '}})>();
    check_every_alignment_and_length<set_of({{0, 3}})>();
    check_every_alignment_and_length<set_of({{120, 127}})>();
    check_every_alignment_and_length<set_of({{1, 254}})>();
    check_every_alignment_and_length<set_of({{255, 255}})>();
    check_every_alignment_and_length<set_of({{0, 255}})>();
    check_every_alignment_and_length<byte_set{{0x5555'5555'5555'5555, 0, 0, 1}}>();
}

TEST_CASE("testing both cases of the letters at once takes no other byte for a letter") {
    const auto check = []<byte_set Set>() {
        for (int byte = 0; byte < 256; ++byte) {
            std::vector<char> text(40, 'z');
            text[3] = static_cast<char>(byte);
            CHECK(byte_run<Set>::skip(text.data(), text.data() + 40) - text.data() ==
                  (Set.contains(byte) ? 40 : 3));
        }
    };
    check.operator()<set_of({{'A', 'Z'}, {'a', 'z'}})>();
    check.operator()<set_of({{'@', '['}, {'a', 'z'}, {128, 255}})>();
    check.operator()<set_of({{'A', 'Z'}, {'`', 'z'}})>();
    check.operator()<set_of({{'A', 'Z'}, {'a', '{'}})>();
    check.operator()<set_of({{'B', 'Z'}, {'a', 'z'}})>();
    check.operator()<set_of({{0, '_'}, {'a', 'z'}, {'|', 255}})>();
}

TEST_CASE("a word takes no byte outside its range for one inside") {
    for (int byte = 0; byte < 256; ++byte) {
        for (std::size_t place = 0; place < 8; ++place) {
            char text[] = "90817263.";
            text[place] = static_cast<char>(byte);
            CHECK(byte_run<set_of({{'0', '9'}})>::skip(text, text + 9) - text ==
                  (byte >= '0' && byte <= '9' ? 8 : place));
        }
    }
}
