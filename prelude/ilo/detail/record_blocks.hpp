// Making the blocks of dynamic records.
#ifndef ILO_DETAIL_RECORD_BLOCKS_HPP
#define ILO_DETAIL_RECORD_BLOCKS_HPP

#include <cstddef>
#include <new>
#include <utility>

#include <ilo/core/value.hpp>

namespace ilo::inline v1::inline r2::detail {

inline void dispose_shape(Shared* block) noexcept {
    auto* const shape = static_cast<RecordShape*>(block);
    destroy_cells(shape->names(), shape->names() + shape->size);
    shape->~RecordShape();
}

inline void forget_fields(Record& record) noexcept {
    if (record.fields != nullptr) release(std::exchange(record.fields, nullptr));
}

inline void dispose_record(Shared* block) noexcept {
    auto* const record = static_cast<Record*>(block);
    forget_fields(*record);
    destroy_cells(record->values(), record->values() + record->size());
    release(record->shape);
}

// Takes over a count of the shape. The caller constructs a value for each of its names.
inline Record* place_record(void* memory, RecordShape* shape) noexcept {
    return new (memory) Record{{{1}, &dispose_record}, shape};
}

inline void* allocate_record(std::size_t size) {
    return allocate_block(sizeof(Record) + size * sizeof(Value));
}

// A record of a shape that is there. The caller constructs its values before anything can fault.
inline Record* new_record(RecordShape* shape) {
    Record* const record = place_record(allocate_record(shape->size), shape);
    retain(shape);
    return record;
}

// A record with a shape of its own, and with room for `size` fields. It has none yet.
inline Value empty_record(Text type_name, std::size_t size, std::size_t declared) {
    auto* const shape = new (allocate_block(sizeof(RecordShape) + size * sizeof(Text)))
        RecordShape{{{1}, &dispose_shape}, std::move(type_name), 0, declared};
    const types::Owner until_placed(shape);
    Record* const record = place_record(allocate_record(size), shape);
    retain(shape);
    return Value(Kind::record, 0, record);
}

// For a record from `empty_record` that has the room, and whose shape is not shared yet.
inline void push_field(const Value& record, Text name, Value value) noexcept {
    Record& own = record_of(record);
    new (own.shape->names() + own.size()) Text(std::move(name));
    new (own.values() + own.size()) Value(std::move(value));
    ++own.shape->size;
}

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_RECORD_BLOCKS_HPP
