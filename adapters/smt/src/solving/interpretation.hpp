#pragma once

#include <graft/deadline.hpp>
#include <map>
#include <optional>
#include <unordered_map>
#include <vector>

#include "solving/valuation.hpp"
#include "theories/user/roster.hpp"

namespace graft::smt {

/// A model: the value of any term.
///
/// It takes only the values of constants and the tables of functions from the theories, and computes the rest by
/// the meaning of the operators. So evaluating an assertion is an independent check.
class Interpretation {
 public:
  /// Values by the values of the arguments.
  using Table = std::map<std::vector<TermId>, TermId>;

  /// Of the engine's last solve. Without an engine, everything has its default. This and `evaluate` throw
  /// `Stopped` at their deadline.
  Interpretation(Handles& handles, Roster& roster, Engine* engine, const Deadline* deadline = nullptr);

  TermId evaluate(TermId term, const Deadline* deadline = nullptr);
  /// The function has `default_value` wherever its table is silent.
  const Table& table(TermId function);
  TermId default_value(SortId sort);
  /// Whether a theory evaluates the function at the default values.
  bool is_computed(TermId function);
  /// Reads all that it needs from the engine now, which may then go on.
  void detach();

  [[nodiscard]] Handles& handles() const { return handles_; }

 private:
  [[nodiscard]] std::optional<TermId> definition(TermId term) const;
  TermId known_value(TermId term);
  void read_tables();
  TermId compute(TermId term, IdSpan values);
  TermId apply(TermId term, IdSpan values);
  [[nodiscard]] std::optional<TermId> look_up(TermId function, IdSpan values);

  Handles& handles_;
  TermStore& terms_;
  Roster& roster_;
  Engine* engine_;
  std::optional<Valuation> valuation_;
  bool has_tables_ = false;
  std::unordered_map<TermId, Table> tables_;
  std::unordered_map<TermId, std::optional<TermId>> values_;
};

}  // namespace graft::smt
