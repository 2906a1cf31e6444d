#include <cstdio>

#include "rules.hpp"

int main() { std::printf("%g\n", rules::ship_fee(2)); }
