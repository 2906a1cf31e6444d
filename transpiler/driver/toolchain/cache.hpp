// A store of built files, keyed by content, that any number of processes may use at once.
//
// An entry is a folder with one file and a seal, which is written last and describes the file. So
// an interrupted or damaged entry has no matching seal, and is built again. Users of an entry hold
// a shared lock on its folder, which keeps trimming away; its builder also locks a file inside.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "driver/files.hpp"

namespace ilo2cpp::driver {

struct Cache {
    std::string folder;
    std::uintmax_t limit_in_bytes = 0;
};

// Stays in the cache for as long as this object lives.
struct CacheEntry {
    std::string folder;
    std::string file;
    Descriptor lock;
};

// Under ILO2CPP_CACHE, else the XDG cache, else the temporary folder.
Cache open_cache();

// Makes the folder if need be, and refuses one that another user could write to.
Cache open_cache(const std::string& root, std::uintmax_t limit_in_bytes);

// Writes the file at `output`, and may put other files in `folder`.
using Builder = std::function<void(const std::string& folder, const std::string& output)>;

CacheEntry obtain(const Cache& cache, const std::string& key, const std::string& file_name,
                  const Builder& build);

// Has the entry built again when it is next wanted.
void distrust(const CacheEntry& entry);

// Removes the entries that were used longest ago until the rest fit the limit.
void trim(const Cache& cache);

}  // namespace ilo2cpp::driver
