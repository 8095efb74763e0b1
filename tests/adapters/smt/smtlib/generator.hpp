#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <vector>

namespace graft::smt::test {

/// What the formulas of a logic may use.
struct Logic {
  std::string name;
  std::string sort;  ///< Of the constants x0 to x4.
  bool functions = false;
  bool only_differences = false;
  bool mixed = false;  ///< Whether there are the Ints n0 to n2 beside the Reals.
  bool arrays = false;
};

[[nodiscard]] const std::vector<Logic>& all_logics();
/// The items in parentheses.
[[nodiscard]] std::string write_list(const std::vector<std::string>& items);

/// Seeded random formulas of one logic, in many spellings.
class Generator {
 public:
  Generator(Logic logic, std::uint64_t seed) : logic_(std::move(logic)), random_(seed) {}

  /// The declarations that all formulas of the logic use, apart from the sort `U`.
  [[nodiscard]] std::string declarations() const;
  /// The `define-fun`s over them.
  [[nodiscard]] std::string definitions() const;
  std::string formula(int depth);
  /// A term of the logic's sort; in difference logic, one that may be a side of a comparison.
  std::string term(int depth);
  /// A QF_UF formula that confines terms to x0, x1 and x2, and mostly stays the same when they are permuted.
  std::string symmetric_formula();
  std::size_t pick(std::size_t count) { return random_() % count; }

 private:
  [[nodiscard]] bool has_numbers() const { return logic_.sort != "U"; }
  [[nodiscard]] std::string array_sort() const { return write_list({"Array", logic_.sort, logic_.sort}); }
  std::string one_of(const std::vector<std::string>& choices) { return choices[pick(choices.size())]; }
  std::string variable() { return "x" + std::to_string(pick(5)); }
  std::string number(bool may_be_huge = true);
  std::string application(int depth);
  std::string arithmetic(int depth);
  std::string integer(int depth);
  std::string array(int depth);
  std::string atom(int depth);
  std::string several(std::string (Generator::*part)(int), int depth);

  Logic logic_;
  std::mt19937_64 random_;
};

}  // namespace graft::smt::test
