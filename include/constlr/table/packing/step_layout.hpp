// The recogniser's steps for a dense layout, as constants for run time.
#pragma once

#include <constlr/staging/staging.hpp>
#include <constlr/support/constant_array.hpp>
#include <constlr/table/packing/step_filling.hpp>

#include <cstddef>

namespace constlr::detail {

/// The most steps in a layout, which then has 256 KiB. Few of them are ever read.
inline constexpr int step_limit = 0x1'0000;

/// The plan of the places of `Tables`, a `dense_layout`.
template <class Tables>
struct place_plan {
    struct list {
        static constexpr auto start() { return place_list_job{Tables::table()}; }
    };

    static constexpr auto start() { return displacement_job{finished<list>().result}; }
    static constexpr int count() { return finished<place_plan>().size; }

    /// Whether each frame fits a byte, and the steps their limit.
    static consteval bool fits() {
        constexpr int most = step_limit / largest(int{Tables::terminal_count} + 1, 16);
        if constexpr (Tables::table().gotos.count > 0x100 || Tables::table().gotos.size > most ||
                      Tables::state_count > most) {
            return false;
        } else {
            return count() <= most;
        }
    }
};

/// `place_plan<Tables>::fits()` must hold.
template <class Tables>
struct step_layout {
    struct plan {
        using places = place_plan<Tables>;

        static constexpr step_filling_job<constant_storage, Tables::terminal_count + 1, places::count()>
        start() {
            return {finished<typename places::list>(), finished<places>()};
        }
    };

    static constexpr auto columns = [] { return finished<plan>().result; }();
    static constexpr int initial_place = [] { return finished<plan>().initial_place; }();
};

} // namespace constlr::detail
