// A shared library with its own hidden copy of the runtime.
#include <ilo/core.hpp>

using Rows = ilo::List<ilo::List<double>>;

// Frees every second row, and grows the others.
extern "C" [[gnu::visibility("default")]] void rework(Rows* rows) {
    for (std::size_t i = 0; i < rows->size(); ++i) {
        if (i % 2 == 0) rows->set(i, {rows->data()[i].front()});
        if (i % 2 == 1) rows->edit(i) += ilo::range(0, 20);
    }
}
