#pragma once

#include <functional>
#include <graft/smt/context.hpp>
#include <memory>
#include <optional>
#include <vector>

#include "solving/engine.hpp"
#include "theories/user/roster.hpp"

namespace graft::smt {

struct Assertion {
  Term written;
  Term formula;  ///< The same, made linear.
  std::size_t level = 0;
  bool tracked = false;
};

/// What one solve is asked.
struct Query {
  /// As written.
  std::vector<TermId> assumptions{};
  /// Terms that `search` or the caller will ask the engine about. A query with any is part of an optimisation.
  std::vector<TermId> objectives{};
  /// Runs the solver, under the literals that must be assumed, in place of a plain solve.
  std::function<Result(Engine&, LitSpan, const Limits&)> search{};
};

/// Which assertions are facts. A tracked one is a fact only under `all`, which takes the assumptions too.
enum class Facts : std::uint8_t { bottom_level, every_level, all };

/// One solver with its engine, and how the first assertions of a stack have been given to it.
///
/// An assertion that may be popped, or may be part of a core, holds under a selector that is assumed. The others
/// are *facts*, which simplify better but cannot be taken back.
class Translation {
 public:
  Translation(Handles& handles, Roster& roster, const std::vector<Assertion>& assertions, const Settings& settings,
              Needs& needs);

  [[nodiscard]] Engine& engine() const { return *engine_; }
  /// How many assertions it has.
  [[nodiscard]] std::size_t size() const { return encoded_.size(); }
  /// False if it has taken another query as facts, or has broken a symmetry of one.
  [[nodiscard]] bool can_answer(const Query& query) const;
  [[nodiscard]] bool is_single_use() const { return single_use_; }
  /// Whether most variables belong to popped assertions and past assumptions.
  [[nodiscard]] bool is_mostly_dead() const;

  /// Takes back the assertions that have left the stack. Returns false, and is spent, if one is a fact.
  bool drop_popped();
  /// Adds the new assertions. Returns whether it sought a symmetry, as it does for `Facts::all`, and with
  /// `may_seek_symmetry` if the whole query is facts.
  bool encode(const Query& query, Facts facts, bool may_seek_symmetry);
  /// Sets what `search` assumes.
  void encode_assumptions(const Query& query);
  Result search(const Query& query, const Limits& limits);
  /// Counts the variables that a solve has made, for `is_mostly_dead`. Those of assumptions are useless at once,
  /// and the others once the last assertion is popped.
  void charge(std::size_t variables, bool are_dead);
  /// After `Result::unsat`.
  [[nodiscard]] std::vector<Term> core(IdSpan assumptions) const;
  /// The assertions and the assumptions.
  [[nodiscard]] std::vector<TermId> all_formulas(const Query& query) const;

 private:
  /// How an assertion has been given to the engine.
  struct Encoded {
    std::optional<Lit> selector;
    std::size_t variables = 0;  // made for it, and useless once it is popped
  };
  /// An assumed selector, and the first assertion that it guards.
  struct Guard {
    Lit selector;
    std::size_t assertion;
  };

  void encode_guarded(std::size_t index);

  Handles& handles_;
  const std::vector<Assertion>& assertions_;
  std::unique_ptr<Solver> solver_;
  std::unique_ptr<Engine> engine_;
  bool single_use_ = false;
  bool takes_all_as_facts_ = false;
  std::vector<TermId> single_use_assumptions_;
  std::vector<Encoded> encoded_;  // of the first assertions
  std::vector<Guard> guards_;
  std::vector<Lit> assumed_;
  std::size_t dead_variables_ = 0;
};

}  // namespace graft::smt
