#pragma once

#include <cstdint>
#include <graft/solver.hpp>
#include <span>
#include <stdexcept>
#include <string_view>
#include <vector>

namespace graft::bench {

/// A public call with a list of `size` items, and the solve that makes it do its work.
struct Call {
  std::string_view name;
  void (*run)(std::uint32_t size);
};

std::span<const Call> solver_calls();
std::span<const Call> adapter_calls();
std::span<const Call> smt_calls();

inline void expect(bool holds) {
  if (!holds) throw std::runtime_error("the answer is wrong");
}

inline std::vector<Lit> new_literals(Solver& solver, std::uint32_t count) {
  std::vector<Lit> literals(count);
  for (Lit& literal : literals) literal = solver.new_var();
  return literals;
}

inline std::vector<Lit> negated(std::vector<Lit> literals) {
  for (Lit& literal : literals) literal = ~literal;
  return literals;
}

}  // namespace graft::bench
