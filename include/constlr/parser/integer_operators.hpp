// The rules like `expr: expr "+" expr` whose actions make an integer from two others.
//
// Which operator comes next cannot be predicted, and such an action mostly takes less time than a wrong
// guess. So the choice among them is written for the optimiser to turn into selections. It does so only with
// the actions that have no effects and cannot trap, so none needs to promise anything.
#pragma once

#include <constlr/parser/machine.hpp>
#include <constlr/support/latency.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace constlr::detail {

/// The number of the integer type if a reducer is of that kind, and else 0.
template <class Reducer>
inline constexpr int operand_type = 0;

template <class G, int Action, int Type, class Operands = mp::mp_list<operand<0, Type>, operand<2, Type>>>
using binary_reducer = reducer<G, Action, Type, Operands>;

template <class G, int Action, int Type>
    requires std::is_integral_v<value_type<G, Type>> &&
                 std::is_integral_v<typename binary_reducer<G, Action, Type>::result> &&
                 (binary_reducer<G, Action, Type>::style == calling::plain)
inline constexpr int operand_type<binary_reducer<G, Action, Type>> = Type;

template <class Machine, class Reductions = std::make_integer_sequence<int, Machine::tables::reduction_count>>
struct operator_survey;

/// Sorts the reductions that are used: first the operators of one type, and then the others.
template <class Machine, int... Reductions>
struct operator_survey<Machine, std::integer_sequence<int, Reductions...>> {
    using tables = typename Machine::tables;

    std::size_t moves[sizeof...(Reductions)]{};
    std::size_t count = 0;
    std::size_t operator_count = 0;
    int type = 0;

    constexpr operator_survey() {
        constexpr int types[] = {type_of<tables::first_shift + Reductions>()...};
        for (const int each : types)
            if (type == 0) type = each;
        for (std::size_t index = 0; index < sizeof...(Reductions); ++index)
            if (type != 0 && types[index] == type) moves[count++] = tables::first_shift + index;
        operator_count = count;
        for (std::size_t index = 0; index < sizeof...(Reductions); ++index)
            if (types[index] != type && tables::reduction_of(tables::first_shift + index).used)
                moves[count++] = tables::first_shift + index;
    }

private:
    template <std::size_t Move>
    static consteval int type_of() {
        constexpr packed_reduction rule = tables::reduction_of(Move);
        if constexpr (rule.used && rule.length == 3 && rule.signature != 0) {
            return operand_type<reducer_of<typename Machine::grammar_class, rule.signature>>;
        } else {
            return 0;
        }
    }
};

template <class Machine>
inline constexpr operator_survey<Machine> operators_of{};

/// Whether there is a choice among such operators. A visitor's call would keep it a branch.
template <class Machine>
consteval bool chooses_operators() {
    if constexpr (signature_count<typename Machine::grammar_class> > 2 &&
                  !decltype(Machine::options)::visits) {
        return operators_of<Machine>.operator_count > 1;
    } else {
        return false;
    }
}

template <class Machine, class Operators = std::make_index_sequence<operators_of<Machine>.operator_count>>
class integer_operators;

template <class Machine, std::size_t... Operators>
class integer_operators<Machine, std::index_sequence<Operators...>> {
    using tables = typename Machine::tables;
    static constexpr int type = operators_of<Machine>.type;
    using integer = value_type<typename Machine::grammar_class, type>;

    template <std::size_t Operator>
    static constexpr packed_reduction rule = tables::reduction_of(operators_of<Machine>.moves[Operator]);

    template <std::size_t Operator>
    using action = typename reducer_of<typename Machine::grammar_class, rule<Operator>.signature>::function;

    static constexpr bool has_one_left = ((rule<Operators>.left == rule<0>.left) && ...);
    static constexpr narrowest<tables::nonterminal_count> lefts[] = {rule<Operators>.left...};

public:
    /// Reduces by the operator of that number, and returns the next move.
    CONSTLR_INLINE static std::size_t reduce(std::size_t number, Machine& machine,
                                             typename Machine::entry*& top) {
        auto* const first = top - 3;
        const std::size_t nonterminal = lefts[has_one_left ? 0 : number];
        const integer left = detail::member<type>(first[0].value);
        const integer right = detail::member<type>(first[2].value);
        integer made = left;
        machine.expose(top);
        // With `number` hidden anew for each test, they cannot be joined into one jump.
        do {
            ((CONSTLR_UNPREDICTABLE((number = branched(number)) == Operators)
                  ? void(made = apply<Operators>(left, right))
                  : void()),
             ...);
        } while (once_only());
        if constexpr (Machine::spans) first->where = machine.span_of(first, top);
        first->template emplace<type>(made);
        top = first + 1;
        return tables::go_to(first->state, nonterminal);
    }

private:
    template <std::size_t Operator>
    CONSTLR_INLINE static integer apply(integer left, integer right) {
        auto function = action<Operator>::value;
        return static_cast<integer>(function(std::move(left), std::move(right)));
    }
};

} // namespace constlr::detail
