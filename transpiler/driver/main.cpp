#include "driver/commands/commands.hpp"

int main(int argc, char** argv) {
    if (argc < 1) return 1;
    return ilo2cpp::driver::run_tool(argv[0], {argv + 1, argv + argc});
}
