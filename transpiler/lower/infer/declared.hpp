#pragma once

#include <map>
#include <string>
#include <vector>

#include "lower/typed.hpp"
#include "syntax/tree.hpp"

namespace ilo2cpp::lower {

// The representations that the program's written types stand for.
class DeclaredTypes {
public:
    // Adds the program's records to the module.
    DeclaredTypes(const syntax::Program& program, Module& module);

    [[nodiscard]] Type resolve(const syntax::Type& type) const;
    [[nodiscard]] Signature signature(const std::vector<syntax::TypedName>& parameters,
                                      const syntax::Type& result) const;
    [[nodiscard]] const Record& record(const std::string& name) const { return *records_.at(name); }

private:
    std::map<std::string, const syntax::Type*> aliases_;
    std::map<std::string, Record*> records_;
};

}  // namespace ilo2cpp::lower
