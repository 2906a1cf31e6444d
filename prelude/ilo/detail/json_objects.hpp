// Makes the lists and records of JSON, for both readers. Objects with the same keys share a shape,
// so that their names are sorted and kept only once.
#ifndef ILO_DETAIL_JSON_OBJECTS_HPP
#define ILO_DETAIL_JSON_OBJECTS_HPP

#include <cstddef>
#include <new>
#include <utility>

#include <ilo/core.hpp>
#include <ilo/detail/list_filler.hpp>
#include <ilo/detail/record_blocks.hpp>
#include <ilo/detail/scratch.hpp>

namespace ilo::inline v1::inline r2::detail {

// Each `close` replaces the items from `first` on with their container.
class JsonObjects {
public:
    [[gnu::noinline]] void close_array(ScratchVector<Value>& items, std::size_t first) {
        const std::size_t size = items.size() - first;
        if (size == 0) {
            if (empty_list_.is_nil()) empty_list_ = List<Value>();
            return items.push_back(empty_list_);
        }
        List<Value> list;
        {
            ListFiller<Value> elements(list, size);
            for (const std::size_t i : paced(size)) elements.add(std::move(items[first + i]));
        }
        items.resize(first);
        items.emplace_back(std::move(list));
    }

    // The items are keys and values by turns.
    [[gnu::noinline]] void close_object(ScratchVector<Value>& items, std::size_t first) {
        Value object = make_object(items.data() + first, (items.size() - first) / 2);
        items.resize(first);
        items.push_back(std::move(object));
    }

private:
    static constexpr std::size_t most_keys = 256;
    static constexpr std::size_t most_models = 1024;
    static constexpr std::size_t unshared_objects = 4;  // a small text has little to share

    Value make_object(Value* items, std::size_t size) {
        if (size > most_keys || ++objects_ <= unshared_objects) return make_alone(items, size);
        spend(size);
        Word hash = size;
        for (std::size_t i = 0; i < size; ++i) {
            hash = std::rotl(hash, 7) + hash_cell(cell_of(text_of(items[2 * i])));
        }
        const Int key = static_cast<std::int64_t>(mix(hash, golden_ratio) >> 32);
        const Value* model = models_.get_if(key);
        if (model == nullptr || !fits(record_of(*model), items, size)) [[unlikely]] {
            model = learn(key, items, size);
            if (model == nullptr) return make_alone(items, size);
        }
        Record& known = record_of(*model);
        Record* const record = new_record(known.shape);
        for (std::size_t i = 0; i < size; ++i) {
            new (record->values() + i) Value(std::move(items[key_place(known, i) + 1]));
        }
        return Value(Kind::record, 0, record);
    }

    // A model is a record whose values say where among the items each key stands.
    static std::size_t key_place(Record& model, std::size_t i) noexcept {
        return static_cast<std::uint32_t>(number_of(model.values()[i]));
    }

    static bool fits(Record& model, const Value* items, std::size_t size) noexcept {
        if (model.size() != size) return false;
        for (std::size_t i = 0; i < size; ++i) {
            if (model.name(i) != text_of(items[key_place(model, i)])) return false;
        }
        return true;
    }

    // Null if a key stands twice.
    [[gnu::noinline]] const Value* learn(Int key, const Value* items, std::size_t size) {
        List<Field> places;
        places.reserve(size);
        for (std::size_t i = 0; i < size; ++i) places.push_back({text_of(items[2 * i]), 2 * i});
        Value model = json_object(std::move(places));
        if (record_of(model).size() != size) return nullptr;
        if (models_.size() == most_models) models_ = {};
        return &(models_.edit(key) = std::move(model));
    }

    [[gnu::noinline]] static Value make_alone(Value* items, std::size_t size) {
        List<Field> fields;
        fields.reserve(size);
        for (const std::size_t i : paced(size)) {
            fields.push_back({text_of(items[2 * i]), std::move(items[2 * i + 1])});
        }
        return json_object(std::move(fields));
    }

    Map<double, Value> models_;  // by a hash of the keys, in the order in which they were written
    Value empty_list_;
    std::size_t objects_ = 0;
};

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_JSON_OBJECTS_HPP
