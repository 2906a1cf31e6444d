#define ILO_NO_HTTP_TOOLS

#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/xattr.h>

#include <chrono>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include <ilo/csv.hpp>
#include <ilo/process.hpp>
#include <ilo/random.hpp>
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

TEST_CASE_METHOD(Scratch, "UTF-16 without a mark is refused, and other NULs are text") {
    for (const auto bytes : {"a\0b\0\n\0"sv, "\0a\0b"sv, "\n\0a\0"sv, "\x3c\x04\x38\x04\r\0"sv}) {
        CHECK_THAT(lines_from(bytes), Catch::StartsWith("^stream did not contain valid UTF-8") &&
                                          Catch::Contains("UTF-16"));
    }
    CHECK(lines_from("one\0two\0"sv) == "~[one\0two\0]"sv);
}

TEST_CASE_METHOD(Scratch, "a carriage return ends a line where there is no line feed") {
    CHECK(lines_from("a\r\rb") == "~[a, , b]");
    CHECK(lines_from("a\rb\n") == "~[a\rb]");
    CHECK_THAT(lines_from("a\rb\r\xe9"), Catch::Contains("line 3"));
}

std::string attribute(const std::string& path, const char* name) {
    std::array<char, 256> value{};
    const ssize_t size = ::getxattr(path.c_str(), name, value.data(), value.size());
    return size < 0 ? "none" : std::string(value.data(), static_cast<std::size_t>(size));
}

TEST_CASE_METHOD(Scratch, "writing keeps a file's ACL and attributes, and adds none") {
    // In the kernel's form: the owner and user 1000 may read and write, and the group nothing.
    constexpr auto acl =
        "\2\0\0\0"
        "\1\0\6\0\xff\xff\xff\xff"
        "\2\0\6\0\xe8\3\0\0"
        "\4\0\0\0\xff\xff\xff\xff"
        "\x10\0\6\0\xff\xff\xff\xff"
        "\x20\0\0\0\xff\xff\xff\xff"sv;
    const auto set = [](const std::string& path, const char* name, std::string_view value) {
        return ::setxattr(path.c_str(), name, value.data(), value.size(), 0) == 0;
    };
    const std::string shared = ilo::write_file(folder + "/shared", "old").value().str();
    const std::string plain = ilo::write_file(folder + "/plain", "old").value().str();
    if (!set(shared, "system.posix_acl_access", acl) || !set(shared, "user.origin", "shop")) {
        WARN("the temporary folder takes no attributes");
        return;
    }
    ilo::write_file(shared, "new").value();
    CHECK(attribute(shared, "system.posix_acl_access") == acl);
    CHECK(attribute(shared, "user.origin") == "shop");
    REQUIRE(set(folder, "system.posix_acl_default", acl));
    ilo::write_file(plain, "new").value();
    CHECK(attribute(plain, "system.posix_acl_access") == "none");
}

TEST_CASE_METHOD(Scratch, "writing keeps a file's links and permissions") {
    const std::string file = folder + "/file";
    ilo::write_file(file, "one").value();
    fs::permissions(file, fs::perms::owner_all);
    fs::create_symlink(file, folder + "/soft");
    ilo::write_file(file, "two").value();
    CHECK(fs::status(file).permissions() == fs::perms::owner_all);
    fs::create_hard_link(file, folder + "/hard");
    for (const std::string& name : {folder + "/./soft", folder + "/hard"}) {
        ilo::write_file(name, name).value();
        CHECK(ilo::read_file(file).value() == name);
    }
}

TEST_CASE_METHOD(Scratch, "a failed write loses nothing, and leaves nothing") {
    ilo::write_file(folder + "/old", "old").value();
    fs::create_symlink("old", folder + "/soft");
    rlimit usual{};
    ::getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit tiny{4, usual.rlim_max};
    std::signal(SIGXFSZ, SIG_IGN);
    ::setrlimit(RLIMIT_FSIZE, &tiny);
    const std::array results{ilo::write_file(folder + "/old", "too long"),
                             ilo::write_file(folder + "/soft", "too long"),
                             ilo::write_file(folder + "/new", "too long")};
    ::setrlimit(RLIMIT_FSIZE, &usual);
    for (const auto& result : results) CHECK(shown(result) == "^File too large (os error 27)");
    CHECK(shown(ilo::read_file(folder + "/old")) == "~old");
    CHECK(shown(ilo::list_directory(folder)) == "~[old, soft]");
}

TEST_CASE_METHOD(Scratch, "walk does not follow links, and glob matches chars") {
    fs::create_directories(folder + "/ž/[x");
    fs::create_directory_symlink(folder, folder + "/loop");
    CHECK(shown(ilo::walk(folder)) == "~[loop, ž, ž/[x]");
    CHECK(shown(ilo::glob(folder, "?")) == "~[ž]");
    CHECK(shown(ilo::glob(folder, "[!a-z]/[x")) == "~[ž/[x]");
    CHECK(shown(ilo::glob(folder, "**/l**p")) == "~[loop]");
}

using Table = ilo::List<ilo::List<ilo::Text>>;

std::string table(const ilo::Text& csv) { return ilo::to_json(ilo::parse_csv(csv, ',')).str(); }

TEST_CASE("every small table survives writing and reading") {
    const std::array<ilo::Text, 12> cells{"",   " ",    "a;b", "a\tb", "a,b",   " \"a",
                                          "\r", "\r\n", "ž",   "sep=", "sep=;", "\uFEFF"};
    Table rows;
    for (const ilo::Text& first : cells) {
        rows.push_back({first});
        for (const ilo::Text& second : {cells[0], cells[2], cells[5]}) {
            rows.push_back({first, second});
        }
    }
    for (const auto& first : rows) {
        for (const auto& second : rows) {
            const Table written{first, second};
            for (const char separator : {',', '\t'}) {
                const ilo::Text text = ilo::detail::format_csv(written, separator, {});
                REQUIRE(ilo::parse_csv(text, separator).value() == written);
            }
        }
    }
    CHECK(ilo::detail::format_csv(Table{{"a;b", "c"}, {"d;e", " "}}, ',', {}) == "a;b,c\nd;e, \n");
}

TEST_CASE("the separator of a CSV text is found") {
    CHECK(table("Sales\r\n\r\na;b\r\n \r\n1,5;2\r\n") == R"([["Sales"],["a","b"],["1,5","2"]])");
    CHECK(table("a\tb\n1,5\t2") == R"([["a","b"],["1,5","2"]])");
    CHECK(table("\uFEFFsep=|\r\na|b,c") == R"([["a","b,c"]])");
    CHECK(table("sep=,\na;b\nc;d") == R"([["a;b"],["c;d"]])");
    CHECK(table("x,\"a;b\"\ny,z,\"c;d\"") == R"([["x","a;b"],["y","z","c;d"]])");
    CHECK(table("a;b\nc;d;e") == R"([["a;b"],["c;d;e"]])");
    CHECK_THAT(table("sep=§\na§b"), Catch::Contains("line 1: sep= must name"));
}

TEST_CASE("a quote that is never closed names its line") {
    for (const char* csv : {"a\rb\r\"c", "\"a\r\nb\"\r\n\"c\"\"\n", "a;b;c\n1,5;2;3\n4;\"x;5\n"}) {
        CHECK(table(csv) == R"("line 3: a quote is never closed")");
    }
}

TEST_CASE("a child's signal and bytes are reported") {
    CHECK(ilo::to_json(ilo::run("sh", {"-c", "printf '\\377'; kill -9 $$"})) ==
          R"({"code":"signal:9","stderr":"","stdout":"�"})");
    CHECK(shown(ilo::run("/absent", {})) ==
          "^run: failed to spawn \"/absent\": No such file or directory (os error 2)");
}

TEST_CASE("a child inherits no socket") {
    const ilo::detail::os::Descriptor socket(::socket(AF_UNIX, SOCK_STREAM, 0));
    REQUIRE(socket);
    const std::string path = "/dev/fd/" + std::to_string(socket.number());
    CHECK(ilo::run("test", {"-S", path}).value().at("code") == "1");
}

TEST_CASE_METHOD(Scratch, "the child of a fork draws its own numbers") {
    // This leaves a normal number in store.
    ilo::random_normal(0, 1);
    const pid_t child = ::fork();
    const ilo::List<ilo::Text> drawn{ilo::str(ilo::random_normal(0, 1)), ilo::str(ilo::random())};
    if (child == 0) ::_exit(ilo::write_lines(folder + "/drawn", drawn) ? 0 : 1);
    REQUIRE(::waitpid(child, nullptr, 0) == child);
    const ilo::List<ilo::Text> by_child = ilo::read_lines(folder + "/drawn").value();
    CHECK(by_child[0] != drawn[0]);
    CHECK(by_child[1] != drawn[1]);
}

TEST_CASE("files and children count against a memory limit") {
    const ilo::MemoryLimit limit(1'000'000);
    CHECK_FAULT(ilo::read_file("/dev/zero"), "ILO-R017");
    CHECK_FAULT(ilo::run("cat", {"/dev/zero"}), "ILO-R017");
    CHECK_FAULT(ilo::parse_csv(std::string(100'000, ','), ','), "ILO-R017");
}

TEST_CASE_METHOD(Scratch, "a deadline ends work on files, and leaves none half written") {
    const std::string pipe = folder + "/pipe";
    REQUIRE(::mkfifo(pipe.c_str(), 0600) == 0);
    ilo::write_file(folder + "/old", "old").value();
    const ilo::Text csv = std::string(1'000'000, 'x');
    {
        const ilo::Deadline deadline(20ms);
        CHECK_FAULT(ilo::read_file(pipe), "ILO-R016");
        CHECK_FAULT(ilo::write_file(pipe, "unread"), "ILO-R016");
        CHECK_FAULT(ilo::write_file(folder + "/old", "new"), "ILO-R016");
        CHECK_FAULT(ilo::write_file(folder + "/new", "new"), "ILO-R016");
        CHECK_FAULT(ilo::glob(folder, "**"), "ILO-R016");
        CHECK_FAULT(ilo::parse_csv(csv, ','), "ILO-R016");
    }
    CHECK(shown(ilo::read_file(folder + "/old")) == "~old");
    CHECK(shown(ilo::list_directory(folder)) == "~[old, pipe]");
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
