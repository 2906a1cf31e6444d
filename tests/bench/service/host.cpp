// Calls a workload's header as a service would. The runner names the header and its namespace.
#include <cstdlib>

#if __has_include("workload.hpp")
#include "workload.hpp"

int main(int, char** argv) {
    ilo::print(ilo::unwrap(ilo::Value(workload::main(std::atof(argv[1])))));
}
#endif
