#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <vector>

namespace graft::smt::test {

/// Seeded random formulas of one logic, in many spellings.
class Generator {
 public:
  Generator(std::string logic, std::uint64_t seed) : logic_(std::move(logic)), random_(seed) {}

  /// The declarations that all formulas of the logic use, apart from the sort `U`.
  [[nodiscard]] std::string declarations() const;
  /// The `define-fun`s over them.
  [[nodiscard]] std::string definitions() const;
  std::string formula(int depth);
  /// A term that is not Boolean; in difference logic, one that may be a side of a comparison.
  std::string term(int depth);
  /// A QF_UF formula that confines terms to x0, x1 and x2, and mostly stays the same when they are permuted.
  std::string symmetric_formula();
  std::size_t pick(std::size_t count) { return random_() % count; }

 private:
  [[nodiscard]] std::string sort() const;
  std::string one_of(const std::vector<std::string>& choices) { return choices[pick(choices.size())]; }
  std::string variable() { return "x" + std::to_string(pick(5)); }
  std::string number();
  std::string atom(int depth);
  std::string several(std::string (Generator::*part)(int), int depth);

  std::string logic_;
  std::mt19937_64 random_;
};

}  // namespace graft::smt::test
