#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "solving/model.hpp"

namespace graft::smt {

/// The statistics of all solvers of a run.
struct Totals {
  Statistics statistics{};
  Work work{{"theory_assertions", 0}, {"theory_conflicts", 0}, {"theory_retractions", 0}, {"theory_steps", 0}};
};

/// The stack of assertions, and the engine that solves it.
///
/// Assertions wait for the next check, so that they are simplified together. One that may be popped, or may be part
/// of a core, holds under a selector that is assumed. The others are facts, which simplify better. Until the first
/// pop all levels count as facts, and the engine is made anew if one of them goes.
class Problem {
 public:
  struct Assertion {
    Term formula;
    std::uint64_t level = 0;
    std::optional<std::string> name{};  ///< If it may be part of a core.
    std::string text{};                 ///< For `get-assertions`.
  };

  Problem(Terms& terms, const Logic& logic, const Settings& settings)
      : terms_(terms), logic_(logic), settings_(settings) {}

  void add(Assertion assertion) { assertions_.push_back(std::move(assertion)); }
  /// Removes the assertions of this level and above.
  void drop_from(std::uint64_t level);
  [[nodiscard]] const std::vector<Assertion>& assertions() const { return assertions_; }

  /// Throws `Refusal` beyond the limits, and `Error` if models are checked and one is wrong.
  Result check(TermSpan assumptions, const Limits& limits);
  /// After `Result::sat`, until the next change.
  Model& model();
  /// After `Result::unsat`, until the next change: the names of assertions that suffice.
  [[nodiscard]] std::vector<std::string> core() const;
  /// Likewise, the positions of assumptions.
  [[nodiscard]] std::vector<std::size_t> failed_assumptions() const;

  void add_totals(Totals& totals) const;

 private:
  /// How an assertion has been given to the engine.
  struct Encoded {
    std::optional<Lit> selector;
    std::size_t variables = 0;
  };

  void retire_engine();
  [[nodiscard]] bool is_fact(const Assertion& assertion) const;
  void encode_new_assertions(bool may_break_symmetry);
  Lit selector_for(std::size_t index);
  void verify_model(TermSpan assumptions);

  Terms& terms_;
  const Logic& logic_;
  const Settings& settings_;
  std::vector<Assertion> assertions_;
  bool has_popped_ = false;
  bool has_checked_ = false;

  std::unique_ptr<Engine> engine_;
  std::vector<Encoded> encoded_;  // of the first assertions
  std::vector<Lit> selectors_;
  std::vector<Lit> assumed_;
  std::size_t dead_variables_ = 0;
  std::optional<Model> model_;
  Totals retired_;
};

}  // namespace graft::smt
