#pragma once

#include <graft/deadline.hpp>
#include <memory>
#include <optional>
#include <vector>

#include "preprocess/case_splitter.hpp"
#include "solving/interpretation.hpp"
#include "solving/translation.hpp"
#include "theories/user/counting.hpp"

namespace graft::smt {

/// The stack of assertions, and when its translation is made anew.
///
/// Assertions wait for the next check, so that they are simplified together. Until the first pop all levels count
/// as facts, and the engine is made anew if one of them goes.
class Problem {
 public:
  Problem(Handles& handles, Roster& roster, Settings settings)
      : handles_(handles), roster_(roster), settings_(std::move(settings)) {}

  /// These two throw `Undecidable` for a term that the assertions do not make linear.
  void add(const Term& formula, std::size_t level, bool tracked);
  /// A linear term that equals `term` in each model of the assertions.
  [[nodiscard]] Term linear(const Term& term);
  /// Removes the assertions of this level and above.
  void drop_from(std::size_t level);
  [[nodiscard]] const std::vector<Assertion>& assertions() const { return assertions_; }

  /// Frees what has been popped or assumed, if that has become most of what there is. All ids become invalid.
  void reclaim();
  /// Drops the engine. The next solve makes a new one.
  void retire_engine();
  Result solve(const Query& query, const Deadline& deadline, std::optional<std::uint64_t> conflicts);

  /// After `Result::sat`, until the next change. Throws `Error` if models are checked and this one is wrong.
  [[nodiscard]] std::shared_ptr<Interpretation> make_model(IdSpan assumptions, const Deadline* deadline = nullptr);
  /// After `Result::unsat`, until the next change.
  [[nodiscard]] std::vector<Term> core(IdSpan assumptions) const { return translation_->core(assumptions); }

  /// Null before the first solve, and whenever it has been dropped.
  [[nodiscard]] Engine* engine() const { return translation_ ? &translation_->engine() : nullptr; }
  [[nodiscard]] Totals totals() const;
  [[nodiscard]] std::uint64_t conflicts() const;
  /// The terms whose bounds or values a user's theory has watched or read.
  [[nodiscard]] std::vector<TermId> read_numbers() const { return roster_.read_numbers(); }
  /// If the search is running, makes it start over once the values of a sort have been counted.
  void request_count(CountRequest request);
  Settings& settings() { return settings_; }

 private:
  /// Nothing if the engine has had to go.
  std::optional<Result> attempt(const Query& query, const Deadline& deadline, std::uint64_t last_conflict);
  Result search(const Query& query, const Deadline& deadline, std::uint64_t last_conflict);
  void prepare_engine(const Query& query);
  [[nodiscard]] bool may_break_symmetry(const Query& query) const;
  bool encode(const Query& query);
  void note_passing(TermId formula);

  Handles& handles_;
  Roster& roster_;
  Settings settings_;
  std::vector<Assertion> assertions_;
  CaseSplitter splitter_{handles_};  // hears of the assertions only once a term is nonlinear
  bool has_passing_elements_ = false;
  bool has_popped_ = false;
  bool has_solved_ = false;
  bool is_searching_ = false;
  Needs needs_;
  std::optional<CountRequest> count_request_;
  Totals retired_;
  bool takes_all_as_facts_ = false;
  std::unique_ptr<Translation> translation_;
};

}  // namespace graft::smt
