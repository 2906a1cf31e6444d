// Finds which of a built program's functions has run out of stack, from the executable's symbols.
// So it costs nothing until then. A signal handler calls it: it allocates nothing.
#ifndef ILO_DETAIL_BACKTRACE_HPP
#define ILO_DETAIL_BACKTRACE_HPP

#include <elf.h>
#include <fcntl.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <unistd.h>
#include <unwind.h>

#include <cstddef>
#include <cstdint>
#include <string_view>

#include <ilo/core/config.hpp>

namespace ilo::inline v1::inline r2::detail {

// The return addresses of the innermost frames: enough to get past helpers and into the recursion.
struct Backtrace {
    static constexpr std::size_t capacity = 256;

    std::uintptr_t addresses[capacity];
    std::size_t size;
};

inline _Unwind_Reason_Code add_frame(_Unwind_Context* frame, void* backtrace) noexcept {
    Backtrace& trace = *static_cast<Backtrace*>(backtrace);
    trace.addresses[trace.size++] = _Unwind_GetIP(frame);
    return trace.size < Backtrace::capacity ? _URC_NO_REASON : _URC_END_OF_STACK;
}

// It stays mapped, since the process is about to end. Null if it cannot be read.
inline const char* map_executable() noexcept {
    const int file = ::open("/proc/self/exe", O_RDONLY | O_CLOEXEC);
    if (file < 0) return nullptr;
    const auto size = static_cast<std::size_t>(::lseek(file, 0, SEEK_END));
    const void* const image = ::mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file, 0);
    ::close(file);
    return image != MAP_FAILED ? static_cast<const char*>(image) : nullptr;
}

// The mangled name of the function around an address. A stripped program has none.
inline std::string_view symbol_at(const char* image, std::uintptr_t address) noexcept {
    const auto& header = *reinterpret_cast<const Elf64_Ehdr*>(image);
    const std::uintptr_t in_file = address - getauxval(AT_ENTRY) + header.e_entry;
    const auto* const sections = reinterpret_cast<const Elf64_Shdr*>(image + header.e_shoff);
    for (std::size_t i = 0; i < header.e_shnum; ++i) {
        if (sections[i].sh_type != SHT_SYMTAB) continue;
        const auto* const symbols =
            reinterpret_cast<const Elf64_Sym*>(image + sections[i].sh_offset);
        const char* const names = image + sections[sections[i].sh_link].sh_offset;
        for (std::size_t j = 0; j < sections[i].sh_size / sizeof(Elf64_Sym); ++j) {
            const bool is_function = ELF64_ST_TYPE(symbols[j].st_info) == STT_FUNC;
            if (is_function && in_file - symbols[j].st_value < symbols[j].st_size) {
                return names + symbols[j].st_name;
            }
        }
    }
    return {};
}

// Takes `5depth` from the front of a mangled name, and gives `depth`.
inline std::string_view take_identifier(std::string_view& mangled) noexcept {
    if (mangled.starts_with('L')) mangled.remove_prefix(1);  // GCC's mark of internal linkage
    std::size_t size = 0;
    for (; !mangled.empty() && mangled[0] >= '0' && mangled[0] <= '9'; mangled.remove_prefix(1)) {
        size = 10 * size + static_cast<std::size_t>(mangled[0] - '0');
    }
    const std::string_view identifier = mangled.substr(0, size);
    mangled.remove_prefix(identifier.size());
    return identifier;
}

// `depth`, from the symbol of `program::detail::depth`, of a lambda in it, or of one of the
// runtime's templates with such a lambda. Empty for the runtime's other functions.
inline std::string_view program_function_in(std::string_view mangled) noexcept {
    for (std::size_t start = 0; (start = mangled.find("ZN")) != mangled.npos;) {
        mangled.remove_prefix(start + 2);
        const std::string_view outermost = take_identifier(mangled);
        if (outermost.empty() || outermost == "ilo") continue;
        std::string_view innermost;
        for (std::string_view next; !(next = take_identifier(mangled)).empty();) innermost = next;
        if (!innermost.empty()) return innermost;
    }
    return {};
}

// The C++ name of the outermost of the program's functions in the backtrace, or nothing.
inline std::string_view recursing_function() noexcept {
    const char* const image = map_executable();
    if (image == nullptr) return {};
    Backtrace trace{};
    _Unwind_Backtrace(&add_frame, &trace);
    while (trace.size > 0) {
        // A return address may be just past its function.
        const std::string_view symbol = symbol_at(image, trace.addresses[--trace.size] - 1);
        if (const std::string_view name = program_function_in(symbol); !name.empty()) return name;
    }
    return {};
}

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_BACKTRACE_HPP
