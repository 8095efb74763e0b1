// Any bytes are either refused with an InputError, or give weights in range for distinct, known literals.

#include <cmath>
#include <cstdlib>
#include <graft/weights.hpp>
#include <set>

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  constexpr std::uint32_t num_vars = 100'000;
  try {
    std::set<graft::Lit> seen;
    for (const auto& [literal, weight] : read_weights(graft::TextInput::from_string({data, size}), num_vars)) {
      const bool in_range = literal.var().index() < num_vars && std::abs(weight) <= graft::max_file_weight;
      if (!in_range || !seen.insert(literal).second) std::abort();
    }
  } catch (const graft::InputError& error) {
    if (error.line() == 0) std::abort();
  }
  return 0;
}
