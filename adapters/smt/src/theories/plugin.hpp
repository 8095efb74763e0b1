#pragma once

#include <graft/deadline.hpp>
#include <graft/smt/context.hpp>

#include "theories/table.hpp"

namespace graft::smt {

class Valuation;

/// One theory in one engine. The hooks are listed in the order in which a formula meets them. Those about a term go
/// to the owner of its operator, or of its sort, and only those.
///
/// A plugin makes its solver when its first term comes, so a theory without terms costs nothing. If a term comes
/// that the solver cannot take, the plugin notes that in `Engine::needs` and calls `Engine::outgrow`.
class Plugin {
 public:
  /// A constant, and the term to put in its place.
  using Solution = std::pair<TermId, TermId>;

  explicit Plugin(Engine& engine) : engine_(engine) {}
  virtual ~Plugin() = default;
  Plugin(const Plugin&) = delete;
  Plugin& operator=(const Plugin&) = delete;

  /// These terms, as written, are about to be simplified.
  virtual void admit(IdSpan /*written*/) {}
  /// A later theory follows terms of this sort, so simplification must not hide their equations from it.
  virtual void expose(SortId /*sort*/) {}

  /// Solves an equation that holds for good for a constant that `is_free`, if that pays.
  virtual std::optional<Solution> solve(TermId /*left*/, TermId /*right*/,
                                        const std::function<bool(TermId)>& /*is_free*/) {
    return std::nullopt;
  }
  /// The normal form of one of its operators, or of an `ite` of its sort, over arguments in normal form.
  virtual TermId rewrite(TermId original, IdSpan arguments);
  /// The normal form of an equation between different terms. In an axiom, the terms themselves must stay in it.
  virtual TermId equation(TermId left, TermId right, bool is_axiom);
  /// The one term for all that must be the same as the argument of a function.
  virtual TermId canonical(TermId term) { return term; }

  /// This term in normal form is about to be encoded. All terms of a check come before the first is.
  virtual void survey(TermId /*simplified*/) {}
  /// Encoding starts. Solvers that later theories read must be attached now.
  virtual void begin_encoding() {}
  /// A literal that implies this atom, or negated atom.
  virtual Lit atom(TermId atom);
  /// What holds of a term that the solvers take for a constant. See `Operator::needs_axiom`.
  virtual TermId axiom(TermId /*leaf*/) { return true_term; }

  /// Congruence closure has got this equation, or disequation, between terms of the theory's sort.
  virtual void share_equation(TermId /*literal*/) {}
  /// Takes up the terms that other theories have met since the last call. Returns whether there were any.
  virtual bool exchange_terms() { return false; }
  virtual void begin_search() {}

  /// After sat: gives values to classes of equal terms. Throws `Stopped` at the deadline, which may be null.
  virtual void build_model(Valuation& /*valuation*/, const Deadline* /*deadline*/) {}
  /// The value of a term, unless it is that of its class.
  virtual std::optional<TermId> value(TermId /*term*/) { return std::nullopt; }
  virtual void add_work(Totals& /*totals*/) const {}

 protected:
  [[nodiscard]] Engine& engine() const { return engine_; }

 private:
  Engine& engine_;
};

/// Adds the statistics that all ready theories have. `steps` are the theory's most frequent operations.
template <class TheoryStatistics>
void add_theory_work(Totals& totals, const TheoryStatistics& statistics, std::uint64_t steps) {
  totals.theory_assertions += statistics.assertions;
  totals.theory_retractions += statistics.retractions;
  totals.theory_conflicts += statistics.conflicts;
  totals.theory_steps += steps;
}

}  // namespace graft::smt
