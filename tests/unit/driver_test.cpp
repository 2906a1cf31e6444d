#include <catch2/catch.hpp>

#include <atomic>
#include <chrono>
#include <cstdlib>
#include <filesystem>
#include <thread>

#include "driver/failure.hpp"
#include "driver/input.hpp"
#include "driver/toolchain/cache.hpp"
#include "driver/toolchain/digest.hpp"
#include "driver/toolchain/prelude.hpp"

namespace ilo2cpp::driver {
namespace {

namespace fs = std::filesystem;

struct Scratch {
    Scratch() { REQUIRE(::mkdtemp(folder.data()) != nullptr); }
    ~Scratch() { fs::remove_all(folder); }

    CacheEntry fetch(const Cache& cache, const std::string& key) {
        return obtain(cache, key, "file", [&](const std::string&, const std::string& output) {
            ++builds;
            write_file(output, std::string(1000, 'x'));
        });
    }

    std::string folder = (fs::temp_directory_path() / "ilo2cpp-test-XXXXXX").string();
    std::atomic<int> builds = 0;
};

TEST_CASE("words split and join as in a shell") {
    CHECK(split_words(R"( -g  -I"a b" 'c\d' e\ f "" "\"\n")") ==
          Words{"-g", "-Ia b", "c\\d", "e f", "", "\"\\n"});
    CHECK_THROWS_AS(split_words("-I'a"), Failure);
    const Words awkward{"a b", "", "$(x)", "'\"\\"};
    CHECK(split_words(join_words(awkward)) == awkward);
}

TEST_CASE("a digest tells apart where its texts are divided") {
    CHECK(Digest().add("ab").add("c").hex() != Digest().add("a").add("bc").hex());
    CHECK(Digest().add("ab").hex() == Digest().add("ab").hex());
}

TEST_CASE("a word is a path or inline code") {
    for (const char* path : {"absent.ilo", "a:b.ilo", "my rules.ilo", "absent", "rules/x.txt"}) {
        CHECK(is_path(path));
    }
    for (const char* code : {"-", "f>n;1", "f x:n>t;x -- see a.ilo", "alias id t"}) {
        CHECK_FALSE(is_path(code));
    }
}

TEST_CASE_METHOD(Scratch, "an entry is built once, and again when it cannot be trusted") {
    const Cache cache = open_cache(folder, 1 << 20);
    {
        std::vector<std::jthread> users(8);
        for (std::jthread& user : users) user = std::jthread([&] { fetch(cache, "a"); });
    }
    CHECK(builds == 1);

    write_file(fetch(cache, "a").file, std::string(1000, 'y'));
    CHECK(read_file(fetch(cache, "a").file, 3) == "xxx");
    distrust(fetch(cache, "a"));
    fs::remove(fetch(cache, "a").file);
    fetch(cache, "a");
    CHECK(builds == 4);
}

TEST_CASE_METHOD(Scratch, "a failed build leaves no entry") {
    const Cache cache = open_cache(folder, 1 << 20);
    const auto fail = [](const std::string&, const std::string& output) {
        write_file(output, "half");
        throw Failure("stopped");
    };
    CHECK_THROWS_AS(obtain(cache, "a", "file", fail), Failure);
    CHECK(read_file(fetch(cache, "a").file).size() == 1000);
}

TEST_CASE_METHOD(Scratch, "trimming removes the oldest entries that are not in use") {
    const Cache cache = open_cache(folder, 2500);
    const CacheEntry held = fetch(cache, "held");
    for (const char* key : {"reused", "old", "older"}) fetch(cache, key);
    int age = 0;
    for (const char* key : {"old", "older", "reused", "held"}) {
        fs::last_write_time(fs::path(cache.folder) / key,
                            fs::file_time_type::clock::now() - std::chrono::hours(++age));
    }
    fetch(cache, "reused");
    trim(cache);
    CHECK(exists(held.file));
    CHECK(exists(cache.folder + "/reused/file"));
    CHECK_FALSE(exists(cache.folder + "/old"));
    CHECK_FALSE(exists(cache.folder + "/older"));
}

TEST_CASE_METHOD(Scratch, "a standalone file holds each header that it needs, once") {
    fs::create_directory(folder + "/ilo");
    write_file(folder + "/ilo/a.hpp", "#include <ilo/b.hpp>\n#include <re2/re2.h>\na\n");
    write_file(folder + "/ilo/b.hpp", "#include \"a.hpp\"\nb\n");
    const PreludeParts parts = parts_for(folder, {"ilo/a.hpp"});
    CHECK(make_standalone("// Top.\n#include <ilo/a.hpp>\n#include <ilo/b.hpp>\ncode\n", parts) ==
          "// Top.\n"
          "// Standalone: this file holds the parts of the prelude that it needs.\n"
          "// It uses RE2 (libre2-dev; link with -lre2).\n"
          "b\n#include <re2/re2.h>\na\ncode\n");
}

}  // namespace
}  // namespace ilo2cpp::driver
