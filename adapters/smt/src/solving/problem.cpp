#include "solving/problem.hpp"

#include <algorithm>
#include <limits>
#include <unordered_set>

#include "preprocess/symmetry.hpp"
#include "terms/abridge.hpp"

namespace graft::smt {

namespace {

// Each model must still assign the variables of popped assertions and past assumptions. The engine is renewed once
// they outnumber the others by this much.
constexpr std::size_t tolerated_dead_variables = 500;
// A solve that takes this many conflicts, and one for each 16 terms, can afford to look for a symmetry.
constexpr std::uint64_t conflicts_before_second_look = 1000;

/// The query has a symmetry that only an engine of its own may break.
struct NeedsOwnEngine {};

bool has_symmetry(TermStore& terms, IdSpan formulas, const Deadline& deadline) {
  Interruption interruption;
  interruption.heed(&deadline);
  Rewriter rewriter(terms);
  std::vector<TermId> facts = Simplifier(terms, rewriter, interruption, true).simplify_facts(formulas);
  return break_symmetries(terms, facts);
}

}  // namespace

void Problem::drop_from(std::size_t level) {
  while (!assertions_.empty() && assertions_.back().level >= level) assertions_.pop_back();
  for (; encoded_.size() > assertions_.size(); encoded_.pop_back()) {
    has_popped_ = true;
    if (!encoded_.back().selector) {
      needs_ = {};
      return retire_engine();
    }
    dead_variables_ += encoded_.back().variables;
  }
  for (; !guards_.empty() && guards_.back().assertion >= assertions_.size(); guards_.pop_back()) {
    solver_->add_clause({~guards_.back().selector});
  }
}

void Problem::reclaim() {
  if (engine_ && 2 * dead_variables_ > solver_->num_vars() + tolerated_dead_variables) retire_engine();
  if (engine_) return;
  roster_.settle();
  handles_.collect();
}

void Problem::retire_engine() {
  retired_ = totals();
  bridges_.reset();
  engine_.reset();
  solver_.reset();
  single_use_ = takes_all_as_facts_ = false;
  encoded_.clear();
  guards_.clear();
  dead_variables_ = 0;
}

Result Problem::solve(const Query& query, const Deadline& deadline, std::optional<std::uint64_t> conflicts) {
  constexpr std::uint64_t never = std::numeric_limits<std::uint64_t>::max();
  const std::uint64_t last_conflict = conflicts ? this->conflicts() + std::min(*conflicts, never / 2) : never;
  // Whatever is thrown has cut a translation or a hook short, so the engine cannot be trusted any more.
  while (true) {
    try {
      return attempt(query, deadline, last_conflict);
    } catch (const NeedsSimplex&) {
      retire_engine();
      needs_.simplex = true;
    } catch (const NeedsOwnEngine&) {
      retire_engine();
      takes_all_as_facts_ = true;
    } catch (const Interruption::Expired&) {
      retire_engine();
      return Result::unknown;
    } catch (...) {
      retire_engine();
      throw;
    }
  }
}

std::shared_ptr<Interpretation> Problem::make_model(IdSpan assumptions) {
  auto model = std::make_shared<Interpretation>(handles_, roster_, engine_.get());
  if (!settings_.check_models) return model;
  const auto verify = [&](TermId formula, const char* kind, std::size_t index) {
    if (model->evaluate(formula) == true_term) return;
    throw Error((roster_.empty() ? "internal error: the model falsifies " : "the theories' model falsifies ") +
                (kind + std::to_string(index + 1)) + ", " + abridge(handles_.store(), formula));
  };
  for (std::size_t i = 0; i < assertions_.size(); ++i) verify(handles_.id(assertions_[i].formula), "assertion ", i);
  for (std::size_t i = 0; i < assumptions.size(); ++i) verify(assumptions[i], "assumption ", i);
  return model;
}

std::vector<Term> Problem::core(IdSpan assumptions) const {
  std::vector<Term> core;
  if (takes_all_as_facts_) {
    for (const Assertion& assertion : assertions_) {
      if (assertion.tracked) core.push_back(assertion.formula);
    }
    for (const TermId assumption : assumptions) core.push_back(handles_.term(assumption));
    return core;
  }
  const LitSpan literals = solver_->failed_assumptions();
  std::unordered_set<Lit> failed(literals.begin(), literals.end());
  for (const auto& [selector, index] : guards_) {
    if (assertions_[index].tracked && failed.contains(selector)) core.push_back(assertions_[index].formula);
  }
  for (std::size_t i = 0; i < assumptions.size(); ++i) {
    if (failed.erase(assumed_[guards_.size() + i]) != 0) core.push_back(handles_.term(assumptions[i]));
  }
  return core;
}

Totals Problem::totals() const {
  Totals totals = retired_;
  if (!engine_) return totals;
  ++totals.solvers;
  totals.search += solver_->statistics();
  engine_->theories().add_work(totals);
  return totals;
}

std::uint64_t Problem::conflicts() const {
  return retired_.search.conflicts + (engine_ ? solver_->statistics().conflicts : 0);
}

Result Problem::attempt(const Query& query, const Deadline& deadline, std::uint64_t last_conflict) {
  prepare_engine(query);
  engine_->interruption().heed(&deadline);
  const bool sought_symmetry = single_use_ || encode(query);
  const std::size_t asserted = solver_->num_vars();
  encode_assumptions(query);
  engine_->interruption().heed(nullptr);
  const bool has_own_variables = solver_->num_vars() > asserted && query.objectives.empty();

  Result result = Result::unknown;
  if (!sought_symmetry && may_break_symmetry(query) && engine_->theories().euf_if_any() != nullptr) {
    const std::uint64_t pause = conflicts() + conflicts_before_second_look + handles_.store().size() / 16;
    result = search(query, deadline, std::min(pause, last_conflict));
    if (result == Result::unknown && conflicts() >= pause && pause < last_conflict) {
      if (has_symmetry(handles_.store(), all_formulas(query), deadline)) throw NeedsOwnEngine();
      result = search(query, deadline, last_conflict);
    }
  } else {
    result = search(query, deadline, last_conflict);
  }

  const std::size_t made_since = solver_->num_vars() - asserted;
  (has_own_variables || encoded_.empty() ? dead_variables_ : encoded_.back().variables) += made_since;
  return result;
}

Result Problem::search(const Query& query, const Deadline& deadline, std::uint64_t last_conflict) {
  Limits limits = deadline.remaining();
  limits.conflicts.reset();
  if (last_conflict != std::numeric_limits<std::uint64_t>::max()) {
    limits.conflicts = last_conflict - std::min(last_conflict, conflicts());
  }
  if (bridges_) bridges_->begin_solve();
  return query.search ? query.search(*engine_, assumed_, limits) : solver_->solve(assumed_, limits);
}

void Problem::prepare_engine(const Query& query) {
  const TermStore& terms = handles_.store();
  const auto any_new_has = [&](Trait trait) {
    const auto has = [&](TermId term) { return terms.has(term, trait); };
    const auto assertion_has = [&](const Assertion& assertion) { return has(handles_.id(assertion.formula)); };
    const auto fresh = std::span(assertions_).subspan(encoded_.size());
    return std::any_of(fresh.begin(), fresh.end(), assertion_has) ||
           std::any_of(query.assumptions.begin(), query.assumptions.end(), has) ||
           std::any_of(query.objectives.begin(), query.objectives.end(), has);
  };
  const bool is_same_query = encoded_.size() == assertions_.size() && query.objectives.empty() &&
                             query.assumptions == single_use_assumptions_;
  if (single_use_ && !is_same_query) retire_engine();
  if (!needs_.elements && any_new_has(Trait::element)) {
    needs_.elements = true;
    retire_engine();
  }
  if (!engine_) {
    roster_.settle();
    needs_.readers = !roster_.empty();
    solver_ = std::make_unique<Solver>(settings_.options);
    if (settings_.instrument) settings_.instrument(*solver_);
    engine_ = std::make_unique<Engine>(handles_.store(), *solver_, settings_.behind_stack, needs_);
  }
  if (any_new_has(Trait::mixed)) engine_->rewriter().keep_equations(KeptEquations::offsets);
}

std::vector<TermId> Problem::all_formulas(const Query& query) const {
  std::vector<TermId> formulas;
  formulas.reserve(assertions_.size() + query.assumptions.size());
  for (const Assertion& assertion : assertions_) formulas.push_back(handles_.id(assertion.formula));
  formulas.insert(formulas.end(), query.assumptions.begin(), query.assumptions.end());
  return formulas;
}

bool Problem::is_fact(const Assertion& assertion) const {
  return takes_all_as_facts_ || (!assertion.tracked && (assertion.level == 0 || !has_popped_));
}

bool Problem::may_break_symmetry(const Query& query) const {
  return !needs_.readers && !needs_.elements && query.objectives.empty();
}

/// Returns whether it sought a symmetry. Breaking one spends the engine, so only the first solve does it unasked.
bool Problem::encode(const Query& query) {
  const std::size_t first = encoded_.size();
  std::vector<TermId> formulas;
  for (const Assertion& assertion : std::span(assertions_).subspan(first)) {
    if (is_fact(assertion)) formulas.push_back(handles_.id(assertion.formula));
  }
  if (takes_all_as_facts_) formulas = all_formulas(query);
  Simplifier& simplifier = engine_->simplifier();
  std::vector<TermId> facts = simplifier.simplify_facts(formulas);
  const bool has_whole_query = formulas.size() == assertions_.size() && query.assumptions.empty();
  const bool seeks_symmetry = takes_all_as_facts_ || (!has_solved_ && has_whole_query && may_break_symmetry(query));
  if (seeks_symmetry) {
    single_use_ = break_symmetries(handles_.store(), facts) || takes_all_as_facts_;
    single_use_assumptions_ = query.assumptions;
  }

  // All is simplified before the first atom is encoded, since that settles which arithmetic there is.
  for (const Assertion& assertion : std::span(assertions_).subspan(first)) {
    if (!is_fact(assertion)) simplifier.simplify(handles_.id(assertion.formula));
  }
  for (const TermId assumption : query.assumptions) simplifier.simplify(assumption);
  if (needs_.readers && !bridges_) bridges_ = std::make_unique<Bridges>(handles_, roster_, *engine_);

  for (const TermId fact : facts) engine_->encoder().require(fact);
  for (std::size_t i = first; i < assertions_.size(); ++i) {
    if (bridges_) bridges_->announce(handles_.id(assertions_[i].formula));
    encoded_.emplace_back();
    if (!is_fact(assertions_[i])) encode_guarded(i);
  }
  has_solved_ = true;
  return seeks_symmetry;
}

// Neighbours of one level go together, and so can share a selector unless a core must tell them apart.
void Problem::encode_guarded(std::size_t index) {
  const Assertion& assertion = assertions_[index];
  const std::size_t before = solver_->num_vars();
  const bool shares = index > 0 && encoded_[index - 1].selector && !assertion.tracked &&
                      !assertions_[index - 1].tracked && assertions_[index - 1].level == assertion.level;
  if (!shares) guards_.push_back({solver_->new_var(), index});
  const Lit selector = guards_.back().selector;
  engine_->encoder().require(engine_->simplifier().simplify(handles_.id(assertion.formula)), {selector});
  encoded_[index] = {selector, solver_->num_vars() - before};
}

void Problem::encode_assumptions(const Query& query) {
  assumed_.clear();
  if (takes_all_as_facts_) return;
  for (const Guard& guard : guards_) assumed_.push_back(guard.selector);
  for (const TermId assumption : query.assumptions) {
    if (bridges_) bridges_->announce(assumption);
    assumed_.push_back(engine_->encoder().assumption(engine_->simplifier().simplify(assumption)));
  }
  for (const TermId objective : query.objectives) {
    if (bridges_) bridges_->announce(objective);
    const TermId simplified = engine_->simplifier().simplify(objective);
    if (is_numeric(handles_.store().sort(objective))) {
      engine_->rewriter().note_order();
      engine_->theories().arithmetic().admit_objective(simplified);
    } else {
      engine_->encoder().literal(simplified);
    }
  }
  engine_->encoder().finish();
}

}  // namespace graft::smt
