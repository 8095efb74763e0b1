#pragma once

#include <string>

namespace graft::prover {

/// A text that two integers, rationals or reals share exactly if they have the same value. `number` must be
/// well-formed, and its denominator not 0.
[[nodiscard]] std::string value_key(const std::string& number);

}  // namespace graft::prover
