// Linked into both contenders: a process with threads has to count references atomically.
#include <unistd.h>

#include <thread>

namespace {

[[gnu::constructor]] void start_idle_thread() { std::thread(pause).detach(); }

}  // namespace
