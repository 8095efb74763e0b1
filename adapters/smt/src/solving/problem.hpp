#pragma once

#include <functional>
#include <graft/deadline.hpp>
#include <memory>
#include <optional>
#include <vector>

#include "solving/interpretation.hpp"
#include "user/bridges.hpp"

namespace graft::smt {

/// What one solve is asked.
struct Query {
  /// As written.
  std::vector<TermId> assumptions{};
  /// Terms that `search` or the caller will ask the engine about. A query with any is part of an optimisation.
  std::vector<TermId> objectives{};
  /// Runs the solver, under the literals that must be assumed, in place of a plain solve.
  std::function<Result(Engine&, LitSpan, const Limits&)> search{};
};

/// The stack of assertions, and the engine that solves it.
///
/// Assertions wait for the next check, so that they are simplified together. One that may be popped, or may be part
/// of a core, holds under a selector that is assumed. The others are *facts*, which simplify better. Until the
/// first pop all levels count as facts, and the engine is made anew if one of them goes.
class Problem {
 public:
  struct Assertion {
    Term formula;
    std::size_t level = 0;
    bool tracked = false;
  };

  Problem(Handles& handles, Roster& roster, Settings settings)
      : handles_(handles), roster_(roster), settings_(std::move(settings)) {}

  void add(Assertion assertion) { assertions_.push_back(std::move(assertion)); }
  /// Removes the assertions of this level and above.
  void drop_from(std::size_t level);
  [[nodiscard]] const std::vector<Assertion>& assertions() const { return assertions_; }

  /// Frees what has been popped or assumed, if that has become most of what there is. All ids become invalid.
  void reclaim();
  /// Drops the engine. The next solve makes a new one.
  void retire_engine();
  Result solve(const Query& query, const Deadline& deadline, std::optional<std::uint64_t> conflicts);

  /// After `Result::sat`, until the next change. Throws `Error` if models are checked and this one is wrong.
  [[nodiscard]] std::shared_ptr<Interpretation> make_model(IdSpan assumptions);
  /// After `Result::unsat`, until the next change.
  [[nodiscard]] std::vector<Term> core(IdSpan assumptions) const;

  /// Null before the first solve, and whenever it has been dropped.
  [[nodiscard]] Engine* engine() const { return engine_.get(); }
  [[nodiscard]] Totals totals() const;
  [[nodiscard]] std::uint64_t conflicts() const;
  /// Whether a user's theory has read bounds or values.
  [[nodiscard]] bool reads_numbers() const { return roster_.reads_numbers(); }
  Settings& settings() { return settings_; }

 private:
  /// How an assertion has been given to the engine.
  struct Encoded {
    std::optional<Lit> selector;
    std::size_t variables = 0;  // that die with it
  };
  /// An assumed selector, and the first assertion that it guards.
  struct Guard {
    Lit selector;
    std::size_t assertion;
  };

  Result attempt(const Query& query, const Deadline& deadline, std::uint64_t last_conflict);
  Result search(const Query& query, const Deadline& deadline, std::uint64_t last_conflict);
  void prepare_engine(const Query& query);
  [[nodiscard]] std::vector<TermId> all_formulas(const Query& query) const;
  [[nodiscard]] bool is_fact(const Assertion& assertion) const;
  [[nodiscard]] bool may_break_symmetry(const Query& query) const;
  bool encode(const Query& query);
  void encode_guarded(std::size_t index);
  void encode_assumptions(const Query& query);

  Handles& handles_;
  Roster& roster_;
  Settings settings_;
  std::vector<Assertion> assertions_;
  bool has_popped_ = false;
  bool has_solved_ = false;
  Needs needs_;
  Totals retired_;

  std::unique_ptr<Solver> solver_;
  std::unique_ptr<Engine> engine_;
  std::unique_ptr<Bridges> bridges_;
  /// The engine takes the whole query as facts, or has broken a symmetry of it. So it can answer no other.
  bool single_use_ = false;
  bool takes_all_as_facts_ = false;
  std::vector<TermId> single_use_assumptions_;
  std::vector<Encoded> encoded_;  // of the first assertions
  std::vector<Guard> guards_;
  std::vector<Lit> assumed_;
  std::size_t dead_variables_ = 0;
};

}  // namespace graft::smt
