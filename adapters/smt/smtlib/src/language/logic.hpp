#pragma once

#include <string_view>

namespace graft::smt::smtlib {

/// What the name of a logic tells. It restricts no term: it only gives numerals their sort, and keeps the names of
/// its arithmetic from being declared.
struct Logic {
  bool integers = true;
  bool reals = true;

  [[nodiscard]] static Logic named(std::string_view name) {
    const auto has = [&](std::string_view part) { return name.find(part) != std::string_view::npos; };
    if (has("ALL") || has("IRA")) return {};
    return {.integers = has("IA") || has("IDL"), .reals = has("RA") || has("RDL")};
  }
};

}  // namespace graft::smt::smtlib
