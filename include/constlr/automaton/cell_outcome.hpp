// The action that an ACTION cell ends up with, given which of the competing actions are present: the
// "dominant contribution" of Denny and Malloy.
#pragma once

#include <constlr/grammar/precedence.hpp>
#include <constlr/support/attributes.hpp>

namespace constlr::detail {

/// Which canonical LR(1) states of one core IELR(1) may merge.
enum class merging {
    /// States whose cells have the same actions. This is IELR(1) as published.
    same_actions,
    /// States that also agree on which cells have conflicts. The table then has a conflict exactly if the
    /// canonical one has.
    same_conflicts
};

/// Takes the reductions of a cell in order of rules, and resolves them as `resolution_job` does.
class cell_outcome {
public:
    constexpr explicit cell_outcome(bool shifts) : shifts_{shifts} {}

    /// Adds a reduction, identified by any number. `verdict` is how precedence decides between it and the
    /// shift.
    CONSTLR_ON_DEMAND constexpr void add(int reduction, decision verdict) {
        if (shifts_ && verdict == decision::shift) return;
        if (shifts_ && verdict != decision::none) {
            shifts_ = false;
            if (verdict == decision::error) {
                forbidding_ = reduction;
                return;
            }
        }
        if (survivors_++ == 0) earliest_ = reduction;
    }

    /// Whether the two cells are the same in the finished table.
    CONSTLR_ON_DEMAND [[nodiscard]] constexpr bool equals(const cell_outcome& other, merging rule) const {
        if (shifts_ != other.shifts_ || (forbidding_ == none) != (other.forbidding_ == none)) return false;
        if (rule == merging::same_conflicts) {
            if (has_conflict() != other.has_conflict()) return false;
            // If `nonassoc` made errors of different reductions, the merged cell could have a conflict.
            if (!has_conflict()) return forbidding_ == other.forbidding_ && earliest_ == other.earliest_;
        }
        return shifts_ || forbidding_ != none || earliest_ == other.earliest_;
    }

    /// Whether two states with these cells may merge. An empty cell may take the other's action, since that
    /// only delays the detection of an error.
    CONSTLR_ON_DEMAND [[nodiscard]] constexpr bool compatible(const cell_outcome& other, merging rule) const {
        if (!is_empty() && !other.is_empty()) return equals(other, rule);
        return rule == merging::same_actions || (!has_conflict() && !other.has_conflict());
    }

private:
    static constexpr int none = -1;

    [[nodiscard]] constexpr bool is_empty() const {
        return !shifts_ && forbidding_ == none && survivors_ == 0;
    }
    [[nodiscard]] constexpr bool has_conflict() const { return survivors_ > (shifts_ ? 0 : 1); }

    bool shifts_;
    int forbidding_ = none;
    int earliest_ = none;
    int survivors_ = 0;
};

} // namespace constlr::detail
