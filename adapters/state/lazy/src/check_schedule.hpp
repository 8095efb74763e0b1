#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace graft::lazy {

/// What came of a check.
enum class Outcome : std::uint8_t {
  nothing,
  inference,  ///< An implication, or a lemma about parked literals.
  conflict
};

/// Decides when a partial assignment is worth a check.
///
/// Checks are paid from a credit. One that finds nothing spends its price, one that infers something is free, and
/// one that finds a conflict earns its price, as that conflict had to be found some time. So the wasted checks cost
/// no more than the failed ones, plus the small share of the search that is credited too. Work is counted, not
/// timed, so that runs repeat.
class CheckSchedule {
 public:
  void note_literals(std::size_t count) { credit_ += share * static_cast<double>(count); }
  void note_decision() { credit_ += share * decision_work; }
  void note_backtrack() { credit_ += share * backtrack_work; }

  [[nodiscard]] bool due(double price) const { return credit_ >= price; }
  void note_check(double price, Outcome outcome) {
    if (outcome != Outcome::inference) credit_ += outcome == Outcome::conflict ? price : -price;
    credit_ = std::clamp(credit_, 0.0, most_saved_checks * price);
  }

 private:
  static constexpr double share = 1.0 / 16;
  // In propagations. A theory sees only its own literals, so these stand for the rest of the search.
  static constexpr double decision_work = 10;
  static constexpr double backtrack_work = 100;
  // Conflicts come in bursts, and an old burst says little about the present.
  static constexpr double most_saved_checks = 16;

  double credit_ = 0;
};

}  // namespace graft::lazy
