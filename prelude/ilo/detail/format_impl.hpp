// Printed forms, and where `prnt` sends them.
#ifndef ILO_DETAIL_FORMAT_IMPL_HPP
#define ILO_DETAIL_FORMAT_IMPL_HPP

#include <pthread.h>

#include <cerrno>
#include <cstdio>
#include <cstring>

#include <ilo/core/format.hpp>
#include <ilo/core/sequences.hpp>
#include <ilo/detail/digits_impl.hpp>
#include <ilo/detail/text_blocks.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

inline void put_list(TextBuilder& out, const List<Value>& list) {
    out.put('[');
    for (const Value& element : paced(list)) {
        if (&element != list.begin()) out.put_bytes(", ");
        out.put_value(element);
    }
    out.put(']');
}

inline void put_map(TextBuilder& out, const Map<Value, Value>& map) {
    out.put('{');
    std::string_view separator;
    for (const auto& [key, value] : map) {
        spend(1);
        out.put_bytes(std::exchange(separator, "; "));
        out.put_value(key);
        out.put_bytes(": ");
        out.put_value(value);
    }
    out.put('}');
}

inline void put_record(TextBuilder& out, Record& record) {
    out.put_text(record.shape->type_name);
    out.put_bytes(" {");
    for (const std::size_t i : paced(record.size())) {
        if (i != 0) out.put_bytes(", ");
        out.put_text(record.name(i));
        out.put_bytes(": ");
        out.put_value(record.values()[i]);
    }
    out.put('}');
}

ILO_INLINE void TextBuilder::put_value(const Value& value) {
    if (value.kind() > Kind::text) enter_part();
    switch (value.kind()) {
        case Kind::nil:
            return put_bytes("nil");
        case Kind::number:
            return put_number(number_of(value));
        case Kind::boolean:
            return put_bytes(bool_of(value) ? "true" : "false");
        case Kind::text:
            return put_text(text_of(value));
        case Kind::list:
            return put_list(*this, list_of(value));
        case Kind::map:
            return put_map(*this, map_of(value));
        case Kind::record:
            return put_record(*this, record_of(value));
        case Kind::ok:
        case Kind::err:
            put(value.is_ok() ? '~' : '^');
            return put_value(payload_of(value));
        case Kind::function:
            put_bytes(closure_of(value)->name.empty() ? "<fn" : "<fn:");
            put_text(closure_of(value)->name);
            return put('>');
    }
}

ILO_INLINE Text printed(const Value& value) {
    if (value.is_text()) return text_of(value);
    TextBuilder out;
    out.put_value(value);
    return out.finish();
}

[[gnu::noinline]] ILO_INLINE Text fill_holes(const Holes& holes, const Text* const* texts) {
    std::size_t size = holes.size;
    bool wide = holes.wide;
    for (std::size_t i = 0; i < holes.count; ++i) {
        size += texts[i]->size();
        wide |= cell_of(*texts[i]).wide();
    }
    SizedText out(size, wide);
    for (std::size_t i = 0;; ++i) {
        const std::string_view piece = holes.pieces[i];
        if (piece.size() <= 8) {
            out.put_word(holes.heads[i], piece.size());
        } else {
            out.put_bytes(piece.data(), piece.size());
        }
        if (i == holes.count) return out.finish();
        out.put(cell_of(*texts[i]));
    }
}

ILO_INLINE Text format_values(const Text& pattern, const Value* args, std::size_t count,
                              Where where) {
    std::string_view rest = pattern;
    if (find_bytes(rest, "{:") != std::string_view::npos) {
        fail(errc::argument, "fmt has no specifiers such as {:.2}; use fmt2, padl or padr", where);
    }
    TextBuilder out;
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t hole = find_bytes(rest, "{}");
        if (hole == std::string_view::npos) break;
        out.put_bytes({rest.data(), hole});
        out.put_value(args[i]);
        rest.remove_prefix(hole + 2);
    }
    out.put_bytes(rest);
    return out.finish();
}

// The sink is never destroyed at exit, so that printing stays safe until the very end.
struct Output {
    pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    Function<Nil(Text)>* sink = nullptr;
    bool report_errors = false;
};

inline constinit Output output;
inline constinit thread_local bool holds_output = false;

// A sink may print, or replace itself, so a thread may take this twice.
class OutputLock {
public:
    OutputLock() noexcept : nested_(std::exchange(holds_output, true)) {
        if (!nested_) pthread_mutex_lock(&output.mutex);
    }
    OutputLock(const OutputLock&) = delete;
    OutputLock& operator=(const OutputLock&) = delete;
    ~OutputLock() {
        if (!nested_) pthread_mutex_unlock(&output.mutex);
        holds_output = nested_;
    }

private:
    bool nested_;
};

inline void replace_sink(Function<Nil(Text)>* sink) noexcept {
    const OutputLock lock;
    delete __atomic_exchange_n(&output.sink, sink, __ATOMIC_RELAXED);
}

ILO_INLINE void redirect_output(Function<Nil(Text)> sink) {
    replace_sink(new Function<Nil(Text)>(std::move(sink)));
}

ILO_INLINE void report_output_errors() noexcept { output.report_errors = true; }

ILO_INLINE void print_line(TextBuilder& line, Where where) {
    line.put('\n');
    expect_delay();  // a sink or a pipe may take any time
    if (__atomic_load_n(&output.sink, __ATOMIC_RELAXED) != nullptr) {
        const OutputLock lock;
        if (output.sink != nullptr) {
            const Function<Nil(Text)> sink = *output.sink;
            sink(line.finish());
            return;
        }
    }
    const std::string_view bytes = line.view();
    if (std::fwrite(bytes.data(), 1, bytes.size(), stdout) != bytes.size() &&
        output.report_errors) {
        fail_with(errc::resource, {"cannot write to stdout: ", std::strerror(errno)}, where);
    }
}

}  // namespace detail

ILO_INLINE void set_output(std::nullptr_t) { detail::replace_sink(nullptr); }

ILO_INLINE void flush_output() noexcept { std::fflush(stdout); }

ILO_INLINE Nil print_error(const Text& line) {
    // One write, so that the lines of several threads stay whole.
    const Text whole = line + "\n";
    flush_output();
    std::fwrite(whole.view().data(), 1, whole.view().size(), stderr);
    return nil;
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_FORMAT_IMPL_HPP
