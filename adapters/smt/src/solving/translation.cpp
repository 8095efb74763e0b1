#include "solving/translation.hpp"

#include <unordered_set>

#include "preprocess/symmetry.hpp"
#include "theories/arithmetic/arithmetic_plugin.hpp"

namespace graft::smt {

Translation::Translation(Handles& handles, Roster& roster, const std::vector<Assertion>& assertions,
                         const Settings& settings, Needs& needs)
    : handles_(handles), assertions_(assertions), solver_(std::make_unique<Solver>(settings.options)) {
  if (settings.instrument) settings.instrument(*solver_);
  engine_ =
      std::make_unique<Engine>(handles, roster.empty() ? nullptr : &roster, *solver_, needs, settings.behind_stack);
}

bool Translation::can_answer(const Query& query) const {
  return !single_use_ || (encoded_.size() == assertions_.size() && query.objectives.empty() &&
                          query.assumptions == single_use_assumptions_);
}

// Each model must still assign the dead variables, but a few do not pay for a new engine.
bool Translation::is_mostly_dead() const {
  constexpr std::size_t tolerated = 500;
  return 2 * dead_variables_ > solver_->num_vars() + tolerated;
}

bool Translation::drop_popped() {
  for (; encoded_.size() > assertions_.size(); encoded_.pop_back()) {
    if (!encoded_.back().selector) return false;
    dead_variables_ += encoded_.back().variables;
  }
  for (; !guards_.empty() && guards_.back().assertion >= assertions_.size(); guards_.pop_back()) {
    solver_->add_clause({~guards_.back().selector});
  }
  return true;
}

bool Translation::encode(const Query& query, Facts facts, bool may_seek_symmetry) {
  takes_all_as_facts_ = facts == Facts::all;
  const auto is_fact = [&](const Assertion& assertion) {
    return takes_all_as_facts_ || (!assertion.tracked && (assertion.level == 0 || facts == Facts::every_level));
  };
  GRAFT_ASSERT(!single_use_ && encoded_.size() <= assertions_.size());
  const std::size_t first = encoded_.size();
  std::vector<TermId> formulas;
  for (const Assertion& assertion : std::span(assertions_).subspan(first)) {
    if (is_fact(assertion)) formulas.push_back(handles_.id(assertion.formula));
  }
  if (takes_all_as_facts_) formulas = all_formulas(query);
  Simplifier& simplifier = engine_->simplifier();
  std::vector<TermId> simplified = simplifier.simplify_facts(formulas);
  const bool has_whole_query = formulas.size() == assertions_.size() && query.assumptions.empty();
  const bool seeks_symmetry = takes_all_as_facts_ || (may_seek_symmetry && has_whole_query);
  if (seeks_symmetry) {
    single_use_ = break_symmetries(handles_.store(), engine_->rewriter(), simplified) || takes_all_as_facts_;
    single_use_assumptions_ = query.assumptions;
  }

  // All is simplified before the first atom is encoded, since that settles which arithmetic there is.
  for (const Assertion& assertion : std::span(assertions_).subspan(first)) {
    if (!is_fact(assertion)) engine_->survey(simplifier.simplify(handles_.id(assertion.formula)));
  }
  for (const TermId assumption : query.assumptions) engine_->survey(simplifier.simplify(assumption));
  for (const TermId objective : query.objectives) engine_->survey(simplifier.simplify(objective));
  for (const TermId fact : simplified) engine_->survey(fact);
  engine_->begin_encoding();

  for (const TermId fact : simplified) engine_->encoder().require(fact);
  for (std::size_t i = first; i < assertions_.size(); ++i) {
    encoded_.emplace_back();
    if (!is_fact(assertions_[i])) encode_guarded(i);
  }
  return seeks_symmetry;
}

// Assertions of one level are popped together, so they share a selector. A tracked one has its own, for the core.
void Translation::encode_guarded(std::size_t index) {
  const Assertion& assertion = assertions_[index];
  const std::size_t before = solver_->num_vars();
  const bool shares = index > 0 && encoded_[index - 1].selector && !assertion.tracked &&
                      !assertions_[index - 1].tracked && assertions_[index - 1].level == assertion.level;
  if (!shares) guards_.push_back({solver_->new_var(), index});
  const Lit selector = guards_.back().selector;
  engine_->encoder().require(engine_->simplifier().simplify(handles_.id(assertion.formula)), {selector});
  encoded_[index] = {selector, solver_->num_vars() - before};
}

void Translation::encode_assumptions(const Query& query) {
  assumed_.clear();
  if (takes_all_as_facts_) return;
  for (const Guard& guard : guards_) assumed_.push_back(guard.selector);
  for (const TermId assumption : query.assumptions) {
    assumed_.push_back(engine_->encoder().assumption(engine_->simplifier().simplify(assumption)));
  }
  for (const TermId objective : query.objectives) {
    const TermId simplified = engine_->simplifier().simplify(objective);
    if (is_numeric(handles_.store().sort(objective))) {
      engine_->plugin<ArithmeticPlugin>().admit_objective(simplified);
    } else {
      engine_->encoder().literal(simplified);
    }
  }
  engine_->encoder().finish();
}

Result Translation::search(const Query& query, const Limits& limits) {
  GRAFT_ASSERT(encoded_.size() == assertions_.size() && !engine_->is_outgrown());
  for (const auto& plugin : engine_->plugins()) plugin->begin_search();
  return query.search ? query.search(*engine_, assumed_, limits) : solver_->solve(assumed_, limits);
}

void Translation::charge(std::size_t variables, bool are_dead) {
  (are_dead || encoded_.empty() ? dead_variables_ : encoded_.back().variables) += variables;
}

std::vector<Term> Translation::core(IdSpan assumptions) const {
  std::vector<Term> core;
  if (takes_all_as_facts_) {
    for (const Assertion& assertion : assertions_) {
      if (assertion.tracked) core.push_back(assertion.written);
    }
    for (const TermId assumption : assumptions) core.push_back(handles_.term(assumption));
    return core;
  }
  const LitSpan literals = solver_->failed_assumptions();
  std::unordered_set<Lit> failed(literals.begin(), literals.end());
  for (const auto& [selector, index] : guards_) {
    if (assertions_[index].tracked && failed.contains(selector)) core.push_back(assertions_[index].written);
  }
  for (std::size_t i = 0; i < assumptions.size(); ++i) {
    if (failed.erase(assumed_[guards_.size() + i]) != 0) core.push_back(handles_.term(assumptions[i]));
  }
  return core;
}

std::vector<TermId> Translation::all_formulas(const Query& query) const {
  std::vector<TermId> formulas;
  formulas.reserve(assertions_.size() + query.assumptions.size());
  for (const Assertion& assertion : assertions_) formulas.push_back(handles_.id(assertion.formula));
  formulas.insert(formulas.end(), query.assumptions.begin(), query.assumptions.end());
  return formulas;
}

}  // namespace graft::smt
