#include <graft/errors.hpp>
#include <graft/literal.hpp>

namespace graft {

Lit Lit::from_dimacs(std::int64_t number) {
  constexpr std::int64_t limit = max_variables;
  if (number == 0 || number > limit || number < -limit) {
    throw UsageError(std::to_string(number) + " is not a literal: variables run from 1 to " +
                     std::to_string(limit));
  }
  return {Var(static_cast<std::uint32_t>((number > 0 ? number : -number) - 1)), number > 0};
}

std::string to_string(Lit lit) { return std::to_string(lit.to_dimacs()); }

}  // namespace graft
