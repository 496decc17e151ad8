// The text that a push parser has been fed and could not use yet.
#pragma once

#include <cstddef>
#include <string_view>

namespace constlr::detail {

/// Room for `Bytes`, with no heap.
template <std::size_t Bytes>
class text_buffer {
public:
    /// How much can be appended now.
    [[nodiscard]] constexpr std::size_t room() const { return Bytes - size_; }
    [[nodiscard]] constexpr std::string_view view() const { return {bytes_, size_}; }

    constexpr void append(std::string_view text) {
        for (const char byte : text) bytes_[size_++] = byte;
    }

    constexpr void drop(std::size_t count) {
        size_ -= count;
        for (std::size_t index = 0; index < size_; ++index) bytes_[index] = bytes_[index + count];
    }

private:
    char bytes_[Bytes]{};
    std::size_t size_ = 0;
};

/// A large chunk is taken a slice at a time, so that memory does not depend on the size of chunks.
inline constexpr std::size_t slice_size = 8192;

/// Room for a token of any length.
template <class String>
class growing_text_buffer {
public:
    [[nodiscard]] std::size_t room() const { return bytes_.size() < slice_size ? slice_size : bytes_.size(); }
    [[nodiscard]] std::string_view view() const { return bytes_; }
    void append(std::string_view text) { bytes_.append(text); }
    void drop(std::size_t count) { bytes_.erase(0, count); }

private:
    String bytes_;
};

} // namespace constlr::detail
