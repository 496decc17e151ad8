// The nodes of the tree that every Lua parser here builds. Names, numerals and strings are leaves.
#pragma once

#include <cstdint>

// clang-format off
enum lua_kind : std::uint32_t {
    // A list is its last item, after the list of those before.
    k_list,
    k_empty, k_assign, k_label, k_break, k_goto, k_do, k_while, k_repeat, k_if, k_elseif, k_else, k_for, k_for_in,
    k_function, k_local_function, k_local, k_attribute, k_return, k_method,
    k_index, k_member, k_call, k_method_call, k_parentheses, k_body, k_table, k_indexed_field, k_named_field,
    k_nil, k_false, k_true, k_dots,
    k_or, k_and, k_less, k_greater, k_at_most, k_at_least, k_unequal, k_equal, k_bit_or, k_bit_xor, k_bit_and,
    k_shift_left, k_shift_right, k_concatenate, k_add, k_subtract, k_multiply, k_divide, k_floor_divide, k_modulo,
    k_power, k_not, k_length, k_negate, k_complement,
};
// clang-format on
