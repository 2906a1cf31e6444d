#define ILO_NO_HTTP_TOOLS

#include <sys/resource.h>

#include <chrono>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include <ilo/csv.hpp>
#include <ilo/process.hpp>
#include <ilo/time.hpp>
#include <ilo/tools.hpp>

#include "family_checks.hpp"

namespace {

namespace fs = std::filesystem;
using namespace std::literals;

struct Scratch {
    Scratch() { REQUIRE(::mkdtemp(folder.data()) != nullptr); }
    ~Scratch() { fs::remove_all(folder); }

    [[nodiscard]] std::string lines_from(std::string_view bytes) const {
        std::ofstream(folder + "/file", std::ios::binary) << bytes;
        return shown(ilo::read_lines(folder + "/file"));
    }

    std::string folder = (fs::temp_directory_path() / "ilo-test-XXXXXX").string();
};

TEST_CASE_METHOD(Scratch, "files are decoded by their byte-order mark") {
    CHECK(lines_from("\xef\xbb\xbfx\r\ny\n") == "~[x, y]");
    CHECK(lines_from("\xff\xfe\x7e\x01\n\0\x3d\xd8\x42\xde"sv) == "~[ž, 🙂]");
    CHECK(lines_from("\xfe\xff\x01\x7e"sv) == "~[ž]");
    for (const auto bytes : {"a\n\xe9"sv, "\xff\xfe\n\0\x3d\xd8"sv, "\xff\xfe\n\0x"sv}) {
        CHECK(lines_from(bytes) ==
              "^stream did not contain valid UTF-8 at line 2; save the file as UTF-8");
    }
    CHECK(shown(ilo::read_file(folder + "/file\0x"s)) == "^Invalid argument (os error 22)");
}

TEST_CASE_METHOD(Scratch, "writing keeps a file's links and permissions") {
    const std::string file = folder + "/file";
    ilo::write_file(file, "one").value();
    fs::permissions(file, fs::perms::owner_all);
    fs::create_symlink(file, folder + "/soft");
    ilo::write_file(file, "two").value();
    CHECK(fs::status(file).permissions() == fs::perms::owner_all);
    fs::create_hard_link(file, folder + "/hard");
    for (const std::string& name : {folder + "/soft", folder + "/hard"}) {
        ilo::write_file(name, name).value();
        CHECK(ilo::read_file(file).value() == name);
    }
}

TEST_CASE_METHOD(Scratch, "a failed write loses nothing, and leaves nothing") {
    ilo::write_file(folder + "/old", "old").value();
    rlimit usual{};
    ::getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit tiny{4, usual.rlim_max};
    std::signal(SIGXFSZ, SIG_IGN);
    ::setrlimit(RLIMIT_FSIZE, &tiny);
    const std::array results{ilo::write_file(folder + "/old", "too long"),
                             ilo::write_file(folder + "/new", "too long")};
    ::setrlimit(RLIMIT_FSIZE, &usual);
    CHECK(shown(results) == "[^File too large (os error 27), ^File too large (os error 27)]");
    CHECK(shown(ilo::read_file(folder + "/old")) == "~old");
    CHECK(shown(ilo::list_directory(folder)) == "~[old]");
}

TEST_CASE_METHOD(Scratch, "walk does not follow links, and glob matches chars") {
    fs::create_directories(folder + "/ž/[x");
    fs::create_directory_symlink(folder, folder + "/loop");
    CHECK(shown(ilo::walk(folder)) == "~[loop, ž, ž/[x]");
    CHECK(shown(ilo::glob(folder, "?")) == "~[ž]");
    CHECK(shown(ilo::glob(folder, "[!a-z]/[x")) == "~[ž/[x]");
    CHECK(shown(ilo::glob(folder, "**/l**p")) == "~[loop]");
}

TEST_CASE("CSV cells survive writing and reading") {
    const ilo::List<ilo::List<ilo::Text>> rows{
        {"a,b", "say \"hi\"", ""}, {""}, {"one\r\ntwo", "ž"}};
    CHECK(*ilo::parse_csv(ilo::detail::format_csv(rows, ',', {}), ',') == rows);
    CHECK(ilo::to_json(ilo::parse_csv("a\"b,\"c,\r\"open\n", ',')) ==
          R"([["ab,c",""],["open\n"]])");
}

TEST_CASE("a child's signal and bytes are reported") {
    CHECK(ilo::to_json(ilo::run("sh", {"-c", "printf '\\377'; kill -9 $$"})) ==
          R"({"code":"signal:9","stderr":"","stdout":"�"})");
    CHECK(shown(ilo::run("/absent", {})) ==
          "^run: failed to spawn \"/absent\": No such file or directory (os error 2)");
}

TEST_CASE("a deadline ends a wait") {
    const ilo::Deadline deadline(20ms);
    CHECK_FAULT(ilo::run("sleep", {"1000"}), "ILO-R016");
    CHECK_FAULT(ilo::sleep(1e6), "ILO-R016");
}

constinit ilo::Tool<ilo::Result<double, ilo::Text>(ilo::Text)> price{"price"};
static_assert(std::is_trivially_destructible_v<decltype(price)>);

TEST_CASE("tools are bound, for good or for a scope") {
    CHECK_FAULT(price("pen"), "ILO-R099: tool 'price'");
    price.bind([](std::string_view sku) { return ilo::ok(sku.size()); });
    {
        const auto scope = price.bind_scoped([](const ilo::Text& sku) { return ilo::err(sku); });
        CHECK(shown(price("pen")) == "^pen");
    }
    CHECK(shown(price("pen")) == "~3");
    price.bind([kept = std::string(100, 'x')](const ilo::Text&) {
        price.unbind();
        return ilo::ok(kept.size());
    });
    CHECK(shown(price("pen")) == "~100");
    CHECK_FAULT(price("pen"), "ILO-R099");
}

}  // namespace
