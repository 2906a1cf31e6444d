#include "lower/analyses/letter_lists.hpp"
#include "lower/rewrites/fronts.hpp"
#include "lower/rewrites/rewrites.hpp"

namespace ilo2cpp::lower {

void pack_letters(Module& module) {
    const LetterLists lists = find_letter_lists(module);
    for (const Expr* source : lists.sources) {
        const_cast<Expr*>(source)->as<Apply>()->operation = Operation::letters;
    }
    for (const auto& [function, variable] : lists.holders) {
        module.functions[function].variables[variable].letters = true;
    }
    for (const FunctionId id : module.functions.ids()) {
        if (module.functions[id].takes_letters()) add_borrowing_front(module, id);
    }
}

}  // namespace ilo2cpp::lower
