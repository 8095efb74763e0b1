#pragma once

#include <graft/smt/context.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace graft::smt::smtlib {

/// Starts a name in the context that must differ from all that a script declares, as no symbol contains it. It
/// marks parameters, and declarations that hide a built-in name. It is not printed.
inline constexpr char private_mark = '|';

/// A declared or defined sort symbol.
struct SortSymbol {
  std::string name{};  ///< In the context, unless it is defined.
  std::size_t arity = 0;
  Sort pattern{};             ///< What it is defined as, over `sort_parameter`s.
  std::string unsupported{};  ///< Why it cannot be used, if so.
  bool yields = false;        ///< Whether a declaration may hide it.
  std::uint32_t index = 0;    ///< Its `Sort::index`, unless it is defined or has arguments.
};

/// The name under which an indexed sort is kept among the symbols.
[[nodiscard]] std::string indexed_name(std::string name, const std::vector<std::uint32_t>& indices);
/// The stand-in for a parameter of `define-sort`.
[[nodiscard]] Sort sort_parameter(Context& context, std::size_t position);
/// The symbol applied to these sorts. The context refuses one that is too large.
[[nodiscard]] Sort instantiate(Context& context, const SortSymbol& symbol, const std::vector<Sort>& arguments);

/// Whether these belong to the theory of arrays.
[[nodiscard]] bool is_array(const Sort& sort);
[[nodiscard]] bool is_array_function(std::string_view name, const std::vector<Sort>& domain, const Sort& range);

}  // namespace graft::smt::smtlib
