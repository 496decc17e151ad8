// A value that asks the most of a parser: it can only be move-constructed, and counts its lives.
#pragma once

namespace helpers {

class tracked {
public:
    static inline int alive = 0;

    explicit tracked(int number) : number_{new int{number}} { ++alive; }
    tracked(tracked&& other) noexcept : number_{other.number_} {
        other.number_ = nullptr;
        ++alive;
    }
    tracked(const tracked&) = delete;
    tracked& operator=(const tracked&) = delete;
    tracked& operator=(tracked&&) = delete;
    ~tracked() {
        delete number_;
        --alive;
    }

    /// -1 once it has been moved from.
    [[nodiscard]] int number() const { return number_ == nullptr ? -1 : *number_; }

private:
    int* number_;
};

} // namespace helpers
