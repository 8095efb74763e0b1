#pragma once

#include <cstdint>
#include <graft/literal.hpp>
#include <graft/text_input.hpp>
#include <vector>

namespace graft {

/// The largest magnitude of a weight in a file. Sums of such weights stay finite.
inline constexpr double max_file_weight = 1e100;

/// One line of a weights file.
struct LiteralWeight {
  Lit literal;        ///< Numbered as in the DIMACS file.
  double weight = 1;  ///< Finite; it may be zero or negative.
};

/// Reads lines of `LITERAL WEIGHT`, in their order; `c` and `#` start comments. Throws `InputError` for a bad
/// line, a variable beyond `num_vars`, or two different weights for one literal.
[[nodiscard]] std::vector<LiteralWeight> read_weights(TextInput input, std::uint32_t num_vars = max_variables);

}  // namespace graft
