// The tokens that a push parser keeps while it explores a conflict.
#pragma once

#include <constlr/support/hosted.hpp>

#include <utility>

namespace constlr::detail {

/// A vector of one type of token, which is known only when the first is fed.
class held_tokens {
public:
    held_tokens() = default;
    held_tokens(held_tokens&& other) noexcept
        : tokens_{std::exchange(other.tokens_, nullptr)}, drop_{other.drop_} {}
    held_tokens(const held_tokens&) = delete;
    held_tokens& operator=(held_tokens&&) = delete;
    held_tokens& operator=(const held_tokens&) = delete;
    ~held_tokens() { clear(); }

    /// Null if it holds tokens of another type.
    template <class Token>
    hosted_vector<Token>* as() {
        // The address of this variable stands for the type.
        static void (*drop)(void*) = [](void* tokens) { delete static_cast<hosted_vector<Token>*>(tokens); };
        if (tokens_ == nullptr) {
            tokens_ = new hosted_vector<Token>;
            drop_ = &drop;
        }
        return drop_ == &drop ? static_cast<hosted_vector<Token>*>(tokens_) : nullptr;
    }

    void clear() {
        if (tokens_ != nullptr) (*drop_)(std::exchange(tokens_, nullptr));
    }

private:
    void* tokens_ = nullptr;
    void (**drop_)(void*) = nullptr;
};

} // namespace constlr::detail
