#include <algorithm>
#include <cmath>
#include <graft/avatar/selector.hpp>
#include <graft/deadline.hpp>
#include <graft/detail/invariant.hpp>
#include <graft/smt/embedding.hpp>
#include <optional>
#include <unordered_set>
#include <utility>

#include "misuse.hpp"
#include "partial_model.hpp"

namespace graft::avatar {
namespace {

/// Sorts and drops repeats. Returns false for a tautology.
bool normalize(std::vector<Lit>& clause) {
  std::sort(clause.begin(), clause.end());
  clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
  return std::adjacent_find(clause.begin(), clause.end(), [](Lit a, Lit b) { return a == ~b; }) == clause.end();
}

void require_price(const char* call, double price) {
  if (!std::isfinite(price) || price < 0) refuse(call, std::to_string(price) + " is negative or not finite");
}

}  // namespace

/// Invariant: the solver weighs an active name at its weight and every other literal at 0, so the weight of a chunk
/// is the prover's work that is at stake in it.
class Selector::Impl : private ProofListener {
 public:
  struct LiteralState {
    double weight = 1;
    bool ground = false;
    bool named = false;
    bool sticky = false;
    bool active = false;
  };

  explicit Impl(const SelectorOptions& options)
      : solver(options.solver), cores(solver), minimize_(options.minimize_model) {
    solver.add_proof_listener(*this);
    if (options.terms != nullptr) theories.emplace(*options.terms, solver);
  }
  ~Impl() override { solver.remove_proof_listener(*this); }

  Var new_var() {
    const Var var = solver.new_var();
    adopt_variables();
    solver.set_phase(var);
    pending = true;
    return var;
  }

  Name make_name(Lit literal) {
    if (!std::exchange(literals[literal.index()].named, true)) {
      if (literals[(~literal).index()].named) atoms_named_twice.push_back(literal.var());
      model.set_cost(literal, 1);
      reconsider(literal);
    }
    return Name(literal);
  }

  /// Has the next update activate `literal` if it should be active without having changed its value.
  void reconsider(Lit literal) {
    reconsidered_.push_back(literal);
    pending = true;
  }

  Addition add_clause(std::vector<Lit> clause, ClauseTag tag) {
    if (!normalize(clause)) return Addition::tautology;
    if (!model.add_clause(clause, PartialModel::Source::input)) return Addition::duplicate;
    cores.add_clause(clause, tag);
    pending = true;
    return Addition::added;
  }

  Update update(const Limits& limits) {
    const Result result = preferred.empty() ? solver.solve({}, limits) : solve_with_preferences(limits);
    refuted = result == Result::unsat;
    Update change;
    if (result != Result::sat) {
      change.outcome = refuted ? Outcome::refuted : Outcome::unknown;
      return change;
    }
    change.outcome = Outcome::selected;
    adopt_variables();
    for (const Lit literal : solver.changed_literals()) {
      statistics.flips += literal.var().index() < modelled_variables_ ? 1U : 0U;
      drop(~literal, change);
      activate_if_due(literal, change);
    }
    for (const Lit literal : std::exchange(preferred, {})) {
      model.include(literal);
      activate_if_due(literal, change);
    }
    for (const Lit literal : reconsidered_) activate_if_due(literal, change);
    for (const Lit literal : model.cover(solver)) activate_if_due(literal, change);
    reconsidered_.clear();
    modelled_variables_ = solver.num_vars();
    pending = false;
    ++statistics.updates;
    statistics.model_changes += change.deactivated.empty() ? 0U : 1U;
    return change;
  }

  Solver solver;
  CoreTracker cores;
  std::optional<smt::Embedding> theories;
  bool has_users_theory = false;
  PartialModel model;
  std::vector<LiteralState> literals;
  std::vector<Var> atoms_named_twice;
  std::vector<Lit> preferred;  // Oldest first.
  SelectorStatistics statistics;
  bool pending = false;
  bool refuted = false;

 private:
  // The lemmas of the built-in theories are valid, so supporting them would only activate components for nothing.
  void lemma(LitSpan lemma) override {
    if (!has_users_theory) return;
    std::vector<Lit> clause(lemma.begin(), lemma.end());
    if (normalize(clause)) model.add_clause(clause, PartialModel::Source::lemma);
  }

  /// Preferences are assumptions, as a phase would move only a name that happens to be a decision.
  Result solve_with_preferences(const Limits& limits) {
    const Deadline deadline(limits);
    const std::uint64_t first_conflict = solver.statistics().conflicts;
    while (true) {
      const Result result =
          solver.solve(preferred, deadline.remaining(solver.statistics().conflicts - first_conflict));
      if (result != Result::unsat || solver.failed_assumptions().empty()) return result;
      const std::unordered_set<Lit> failed(solver.failed_assumptions().begin(), solver.failed_assumptions().end());
      preferred.erase(
          std::find_if(preferred.begin(), preferred.end(), [&](Lit lit) { return failed.contains(lit); }));
    }
  }

  /// Extends the tables to all variables, also those that a theory has made.
  void adopt_variables() {
    model.grow(solver.num_vars());
    while (literals.size() < 2 * solver.num_vars()) {
      solver.set_weight(Lit::from_index(static_cast<std::uint32_t>(literals.size())), 0);
      literals.emplace_back();
    }
  }

  void drop(Lit literal, Update& change) {
    model.exclude(literal);
    LiteralState& state = literals[literal.index()];
    if (!std::exchange(state.active, false)) return;
    solver.set_weight(literal, 0);
    change.deactivated.emplace_back(literal);
    ++statistics.deactivations;
    statistics.weight_lost += state.weight;
  }

  void activate_if_due(Lit literal, Update& change) {
    LiteralState& state = literals[literal.index()];
    if ((!minimize_ || state.sticky) && solver.value(literal)) model.include(literal);
    if (!state.named || state.active || !model.contains(literal)) return;
    GRAFT_ASSERT(solver.value(literal) && !literals[(~literal).index()].active);
    state.active = true;
    solver.set_weight(literal, state.weight);
    change.activated.emplace_back(literal);
    ++statistics.activations;
  }

  bool minimize_;
  std::vector<Lit> reconsidered_;
  std::size_t modelled_variables_ = 0;
};

Selector::Selector(const SelectorOptions& options) : impl_(std::make_unique<Impl>(options)) {}

Selector::~Selector() = default;

Name Selector::new_name() { return impl_->make_name(impl_->new_var()); }

Var Selector::new_atom() {
  const Lit atom = impl_->new_var();
  impl_->literals[atom.index()].ground = impl_->literals[(~atom).index()].ground = true;
  return atom.var();
}

// The atom gets a variable of its own, as equivalent formulas share a literal but are different components.
Var Selector::new_atom(const smt::Term& formula) {
  if (!impl_->theories) refuse("Selector::new_atom", "a formula needs SelectorOptions::terms");
  const Lit meaning = impl_->theories->literal(formula);
  const Var atom = new_atom();
  impl_->solver.add_clause({~atom, meaning});
  impl_->solver.add_clause({atom, ~meaning});
  return atom;
}

Name Selector::name_ground(Lit literal) {
  if (literal.index() >= impl_->literals.size() || !impl_->literals[literal.index()].ground) {
    refuse("Selector::name_ground", "literal " + to_string(literal) + " is of no atom from new_atom");
  }
  return impl_->make_name(literal);
}

std::span<const Var> Selector::atoms_named_twice() const { return impl_->atoms_named_twice; }

bool Selector::is_name(Name name) const {
  return name.index() < impl_->literals.size() && impl_->literals[name.index()].named;
}

Addition Selector::add_split(NameSpan conditions, NameSpan components, ClauseTag tag) {
  const char* call = components.empty() ? "Selector::add_conflict" : "Selector::add_split";
  std::vector<Lit> clause;
  clause.reserve(conditions.size() + components.size());
  for (const Name name : conditions) {
    require_name(*this, call, name);
    clause.push_back(~name.literal());
  }
  for (const Name name : components) {
    require_name(*this, call, name);
    clause.push_back(name.literal());
  }
  return impl_->add_clause(std::move(clause), tag);
}

Addition Selector::add_conflict(NameSpan conditions, ClauseTag tag) { return add_split(conditions, {}, tag); }

bool Selector::pending() const { return impl_->pending; }

Update Selector::update(const Limits& limits) { return impl_->update(limits); }

Core Selector::core(const Limits& limits) const {
  if (!impl_->refuted) refuse("Selector::core", "the last update did not end in a refutation");
  return impl_->cores.core({}, limits);
}

Refutation Selector::proof(const Limits& limits) const {
  if (!impl_->refuted) refuse("Selector::proof", "the last update did not end in a refutation");
  return impl_->cores.refutation({}, limits);
}

bool Selector::is_active(Name name) const {
  require_name(*this, "Selector::is_active", name);
  return impl_->literals[name.index()].active;
}

std::vector<Name> Selector::active() const {
  std::vector<Name> names;
  for (std::uint32_t index = 0; index < impl_->literals.size(); ++index) {
    if (impl_->literals[index].active) names.emplace_back(Lit::from_index(index));
  }
  return names;
}

bool Selector::is_fixed(Name name) const {
  require_name(*this, "Selector::is_fixed", name);
  return impl_->literals[name.index()].active && impl_->solver.is_fixed(name.literal());
}

bool Selector::holds(Lit literal) const { return impl_->model.contains(literal); }

void Selector::set_weight(Name name, double weight) {
  require_name(*this, "Selector::set_weight", name);
  require_price("Selector::set_weight", weight);
  Impl::LiteralState& state = impl_->literals[name.index()];
  if (state.active) impl_->solver.set_weight(name.literal(), weight);
  state.weight = weight;
}

void Selector::set_cost(Name name, double cost) {
  require_name(*this, "Selector::set_cost", name);
  require_price("Selector::set_cost", cost);
  impl_->model.set_cost(name.literal(), cost);
}

void Selector::set_phase(Name name, bool value) {
  require_name(*this, "Selector::set_phase", name);
  impl_->solver.set_phase(value ? name.literal() : ~name.literal());
}

void Selector::prefer(Name name, bool value) {
  require_name(*this, "Selector::prefer", name);
  impl_->preferred.push_back(value ? name.literal() : ~name.literal());
  impl_->pending = true;
}

void Selector::set_sticky(Name name) {
  require_name(*this, "Selector::set_sticky", name);
  if (!std::exchange(impl_->literals[name.index()].sticky, true)) impl_->reconsider(name.literal());
}

void Selector::attach(Propagator& theory) {
  impl_->solver.attach(theory);
  impl_->has_users_theory = true;
  impl_->pending = true;
}

void Selector::detach(Propagator& theory) { impl_->solver.detach(theory); }

void Selector::add_proof_listener(ProofListener& listener) { impl_->solver.add_proof_listener(listener); }

void Selector::remove_proof_listener(ProofListener& listener) { impl_->solver.remove_proof_listener(listener); }

const SelectorStatistics& Selector::statistics() const { return impl_->statistics; }

const Solver& Selector::solver() const { return impl_->solver; }

}  // namespace graft::avatar
