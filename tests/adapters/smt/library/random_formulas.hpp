#pragma once

#include <graft/smt.hpp>
#include <random>
#include <vector>

namespace graft::smt::test {

/// Seeded choices.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  int between(int low, int high) {
    return low + static_cast<int>(engine_() % static_cast<unsigned>(high - low + 1));
  }
  bool one_in(int count) { return between(1, count) == 1; }
  template <class T>
  const T& pick(const std::vector<T>& list) {
    return list[engine_() % list.size()];
  }

  /// A clause of up to three of these atoms.
  Term clause(Context& context, const std::vector<Term>& atoms) {
    std::vector<Term> literals;
    for (int i = between(1, 3); i > 0; --i) literals.push_back(one_in(2) ? pick(atoms) : !pick(atoms));
    return context.any(literals);
  }

 private:
  std::mt19937 engine_;
};

}  // namespace graft::smt::test
