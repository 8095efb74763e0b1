#include "solving/problem.hpp"

#include <unordered_set>

#include "refusal.hpp"
#include "solving/symmetry.hpp"

namespace graft::smt {

namespace {

// Each model must still assign the variables of popped assertions. The engine is renewed once they outnumber the
// others by this much.
constexpr std::size_t tolerated_dead_variables = 500;

}  // namespace

void Problem::drop_from(std::uint64_t level) {
  while (!assertions_.empty() && assertions_.back().level >= level) assertions_.pop_back();
  for (; encoded_.size() > assertions_.size(); encoded_.pop_back()) {
    has_popped_ = true;
    const Encoded& last = encoded_.back();
    if (!last.selector) return retire_engine();
    dead_variables_ += last.variables;
    if (!selectors_.empty() && selectors_.back() == *last.selector) {
      engine_->solver.add_clause({~*last.selector});
      selectors_.pop_back();
    }
  }
  if (engine_ && 2 * dead_variables_ > engine_->solver.num_vars() + tolerated_dead_variables) retire_engine();
}

Result Problem::check(TermSpan assumptions, const Limits& limits) {
  model_.reset();
  const bool same_question = assumptions.empty() && encoded_.size() == assertions_.size();
  if (engine_ && engine_->broke_symmetry && !same_question) retire_engine();
  if (!engine_) engine_ = std::make_unique<Engine>(terms_, logic_, settings_);
  engine_->patience.begin(limits);
  try {
    encode_new_assertions(!std::exchange(has_checked_, true) && assumptions.empty());
    assumed_.clear();
    for (const Term assumption : assumptions) {
      assumed_.push_back(engine_->encoder.assumption(engine_->simplifier.simplify(assumption)));
    }
  } catch (const Refusal&) {
    retire_engine();  // its translation stopped halfway
    throw;
  } catch (const Patience::Exhausted&) {
    retire_engine();
    return Result::unknown;
  }
  std::vector<Lit> all = selectors_;
  all.insert(all.end(), assumed_.begin(), assumed_.end());
  const Result result = engine_->solver.solve(all, engine_->patience.left());
  if (result == Result::sat && settings_.check_models) verify_model(assumptions);
  return result;
}

Model& Problem::model() { return model_ ? *model_ : model_.emplace(terms_, *engine_); }

std::vector<std::string> Problem::core() const {
  const LitSpan literals = engine_->solver.failed_assumptions();
  const std::unordered_set<Lit> failed(literals.begin(), literals.end());
  std::vector<std::string> names;
  for (std::size_t i = 0; i < encoded_.size(); ++i) {
    if (assertions_[i].name && failed.contains(*encoded_[i].selector)) names.push_back(*assertions_[i].name);
  }
  return names;
}

std::vector<std::size_t> Problem::failed_assumptions() const {
  const LitSpan literals = engine_->solver.failed_assumptions();
  std::unordered_set<Lit> failed(literals.begin(), literals.end());
  std::vector<std::size_t> positions;
  for (std::size_t i = 0; i < assumed_.size(); ++i) {
    if (failed.erase(assumed_[i]) != 0) positions.push_back(i);
  }
  return positions;
}

void Problem::add_totals(Totals& totals) const {
  totals.statistics += retired_.statistics;
  for (const auto& [name, count] : retired_.work) totals.work[name] += count;
  if (!engine_) return;
  totals.statistics += engine_->solver.statistics();
  engine_->encoder.theories().add_work(totals.work);
}

void Problem::retire_engine() {
  Totals totals;
  add_totals(totals);
  retired_ = std::move(totals);
  model_.reset();
  engine_.reset();
  encoded_.clear();
  selectors_.clear();
  dead_variables_ = 0;
}

bool Problem::is_fact(const Assertion& assertion) const {
  return !assertion.name && (assertion.level == 0 || !has_popped_);
}

void Problem::encode_new_assertions(bool may_break_symmetry) {
  const std::size_t first = encoded_.size();
  std::vector<Term> formulas;
  for (const Assertion& assertion : std::span(assertions_).subspan(first)) {
    if (is_fact(assertion)) formulas.push_back(assertion.formula);
  }
  std::vector<Term> facts = engine_->simplifier.simplify_facts(formulas);
  if (may_break_symmetry && formulas.size() == assertions_.size()) {
    engine_->broke_symmetry = break_symmetries(terms_, facts);
  }
  for (const Term fact : facts) engine_->encoder.require(fact, std::nullopt);

  for (std::size_t i = first; i < assertions_.size(); ++i) {
    Encoded encoded;
    if (!is_fact(assertions_[i])) {
      const std::size_t before = engine_->solver.num_vars();
      encoded.selector = selector_for(i);
      engine_->encoder.require(engine_->simplifier.simplify(assertions_[i].formula), encoded.selector);
      encoded.variables = engine_->solver.num_vars() - before;
    }
    encoded_.push_back(encoded);
  }
}

// Neighbours of one level go together, and so can share a selector unless a core must tell them apart.
Lit Problem::selector_for(std::size_t index) {
  const bool shares = index > 0 && encoded_[index - 1].selector && !assertions_[index].name &&
                      !assertions_[index - 1].name && assertions_[index - 1].level == assertions_[index].level;
  if (!shares) selectors_.emplace_back(engine_->solver.new_var());
  return selectors_.back();
}

void Problem::verify_model(TermSpan assumptions) {
  const auto verify = [&](Term formula, const char* kind, std::size_t index) {
    if (model().evaluate(formula) == true_term) return;
    throw Error("internal error: the model falsifies " + (kind + std::to_string(index + 1)));
  };
  for (std::size_t i = 0; i < assertions_.size(); ++i) verify(assertions_[i].formula, "assertion ", i);
  for (std::size_t i = 0; i < assumptions.size(); ++i) verify(assumptions[i], "assumption ", i);
}

}  // namespace graft::smt
