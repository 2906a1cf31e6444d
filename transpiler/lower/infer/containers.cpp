#include <cmath>
#include <utility>

#include "lower/build.hpp"
#include "lower/infer/builtins.hpp"
#include "lower/infer/operators.hpp"
#include "lower/queries.hpp"

namespace ilo2cpp::lower {
namespace {

using syntax::Builtin;

// One call of a builtin on a list, a text or a map, which is its first argument here.
class ContainerCall {
public:
    ContainerCall(Writer& out, Builtin builtin, std::vector<Expr>& arguments)
        : out_(&out), builtin_(builtin), arguments_(&arguments), routine_(routine_of(builtin)) {
        routine_.passing = {Passing::exact};
    }

    std::optional<Expr> lower() {
        using enum Builtin;
        if (builtin_ == take || builtin_ == drop || builtin_ == chunks || builtin_ == window) {
            std::swap(argument(0), argument(1));
        }
        switch (builtin_) {
            case len:
                return length();
            case hd:
            case at:
                return element();
            case tl:
            case slc:
            case take:
            case drop:
            case rev:
            case srt:
            case rsrt:
            case unq:
                return part();
            case has:
                return search();
            case lst:
                return replaced();
            case flat:
                return flattened();
            case zip:
            case enumerate:
                return paired();
            case chunks:
            case window:
                return pieces();
            case setunion:
            case setinter:
            case setdiff:
                return combined();
            case frq:
                return counted();
            case transpose:
                return transposed();
            case mmap:
                return make(Op::list, map_of(Kind::never, Kind::never));
            case mget:
            case mhas:
            case mdel:
                return looked_up();
            case mset:
                return stored();
            case mkeys:
                return listed(0);
            case mvals:
                return listed(1);
            default:
                return std::nullopt;
        }
    }

private:
    Expr& argument(std::size_t index) { return (*arguments_)[index]; }
    Type type(std::size_t index) { return argument(index).type; }
    void require(std::size_t index, const Type& wanted) {
        out_->require(*arguments_, index, wanted, effect::argument);
    }
    Type require_list(std::size_t index) {
        return lower::require_list(*out_, *arguments_, index, effect::argument);
    }
    Expr call(Type result) {
        return make_routine(routine_, std::move(result), std::move(*arguments_));
    }

    Expr instead(Expr value) {
        for (Expr& unused : *arguments_) out_->evaluate(std::move(unused));
        return value;
    }

    void require_numbers_after_first() {
        for (std::size_t i = 1; i < arguments_->size(); ++i) require(i, Kind::number);
    }

    // A list, a text, or a boxed value that the builtin looks at when it runs.
    Type require_sequence() {
        const Type present = present_type(type(0));
        if (present.is(Kind::list) || present.is(Kind::tuple)) return list_of(require_list(0));
        require(0, present.is(Kind::text) ? Kind::text : Kind::value);
        if (type(0).is(Kind::value)) routine_.effects |= effect::argument;
        return type(0);
    }

    Type require_map() {
        const Type present = present_type(type(0));
        require(0, present.is(Kind::map) ? present : map_of(Kind::value, Kind::value));
        return type(0);
    }

    Type require_key() {
        const Type present = present_type(type(1));
        require(1, present.is(Kind::text) || present.is(Kind::number) ? present : Kind::value);
        if (type(1).is(Kind::text)) routine_.effects = effect::none;
        return type(1);
    }

    Expr length() {
        if (type(0).is(Kind::tuple)) {
            return instead(make_number(static_cast<double>(type(0).parts.size())));
        }
        present_type(type(0)).is(Kind::map) ? require_map() : require_sequence();
        return call(Kind::integer);
    }

    Expr element() {
        const double index = builtin_ == Builtin::hd ? 0 : argument(1).number;
        const bool literal = builtin_ == Builtin::hd || argument(1).is(Op::number);
        const auto size = static_cast<double>(type(0).parts.size());
        if (type(0).is(Kind::tuple) && literal && index >= 0 && index < size) {
            return make_part(std::move(argument(0)), static_cast<std::size_t>(index));
        }
        const Type sequence = require_sequence();
        require_numbers_after_first();
        if (sequence.is(Kind::list)) routine_.passing = {Passing::borrowed};
        return call(sequence.is(Kind::list) ? sequence.parts[0] : sequence);
    }

    Expr part() {
        Type sequence = require_sequence();
        require_numbers_after_first();
        if (builtin_ != Builtin::unq) routine_.passing = {Passing::kept};
        return call(std::move(sequence));
    }

    Expr search() {
        const Type sequence = require_sequence();
        if (sequence.is(Kind::text)) require(1, Kind::text);
        if (!sequence.is(Kind::value)) routine_.effects = effect::none;
        return call(Kind::boolean);
    }

    Expr replaced() {
        const Type held = join(require_list(0), type(2));
        require(0, list_of(held));
        require(1, Kind::number);
        require(2, held);
        routine_ = runtime::replace;
        return call(list_of(held));
    }

    Expr flattened() {
        const Type inner = require_list(0);
        if (inner.is(Kind::list) || inner.is(Kind::tuple)) {
            require(0, list_of(list_of(element_type(inner))));
            return call(type(0).parts[0]);
        }
        const Type present = present_type(inner);
        if (!present.is(Kind::list) && !present.is(Kind::tuple) && !present.is(Kind::value)) {
            return std::move(argument(0));
        }
        require(0, list_of(Kind::value));
        return call(type(0));
    }

    Expr paired() {
        const bool zips = builtin_ == Builtin::zip;
        Type first = require_list(0);
        const Type pair = zips ? Type(Kind::tuple, {first, require_list(1)})
                               : Type(Kind::tuple, {Kind::number, first});
        if (pair.parts[0].is(Kind::never) || pair.parts[1].is(Kind::never)) {
            return instead(make(Op::list, list_of(Kind::never)));
        }
        return call(list_of(pair));
    }

    Expr pieces() {
        Type piece = list_of(require_list(0));
        require_numbers_after_first();
        return call(list_of(std::move(piece)));
    }

    Expr combined() {
        const Type first = require_list(0);
        Type both = list_of(join(first, require_list(1)));
        require(0, both);
        require(1, both);
        return call(std::move(both));
    }

    Expr counted() {
        const Type counted = require_list(0);
        if (counted.is(Kind::never)) {
            return instead(make(Op::list, map_of(Kind::never, Kind::never)));
        }
        return call(map_of(group_key(counted), Kind::number));
    }

    Expr transposed() {
        const Type row = present_type(require_list(0));
        const bool known =
            row.is(Kind::list) || row.is(Kind::tuple) || type(0).parts[0].is(Kind::never);
        require(0, list_of(list_of(known ? element_type(row) : Kind::value)));
        return call(type(0));
    }

    Expr looked_up() {
        Type map = require_map();
        require_key();
        if (builtin_ == Builtin::mhas) return call(Kind::boolean);
        if (builtin_ == Builtin::mget) return call(optional_of(map.parts[1]));
        routine_.passing = runtime::erase.passing;
        return call(std::move(map));
    }

    // The keys or the values.
    Expr listed(std::size_t side) {
        const Type held = require_map().parts[side];
        return held.is(Kind::never) ? instead(make(Op::list, list_of(held))) : call(list_of(held));
    }

    Expr stored() {
        const Type old = require_map();
        Type map = join(old, map_of(require_key(), type(2)));
        require(0, map);
        require(1, map.parts[0]);
        require(2, map.parts[1]);
        routine_.passing = runtime::put.passing;
        return call(std::move(map));
    }

    Writer* out_;
    Builtin builtin_;
    std::vector<Expr>* arguments_;
    Routine routine_;
};

}  // namespace

std::optional<Expr> call_on_container(Writer& out, Builtin builtin, std::vector<Expr>& arguments) {
    return ContainerCall(out, builtin, arguments).lower();
}

}  // namespace ilo2cpp::lower
