#include "solving/problem.hpp"

#include <algorithm>
#include <limits>

#include "preprocess/symmetry.hpp"
#include "solving/counting.hpp"
#include "terms/abridge.hpp"

namespace graft::smt {

namespace {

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

// The equations of an assertion serve its own terms too.
void Problem::add(const Term& formula, std::size_t level, bool tracked) {
  assertions_.push_back({formula, {}, level, tracked});
  try {
    assertions_.back().formula = linear(formula);
  } catch (...) {
    assertions_.pop_back();
    splitter_.truncate(assertions_.size());
    throw;
  }
}

Term Problem::linear(const Term& term) {
  const TermId id = handles_.id(term);
  if (!handles_.store().has(id, Trait::nonlinear)) return term;
  while (splitter_.size() < assertions_.size()) splitter_.note(handles_.id(assertions_[splitter_.size()].written));
  return handles_.term(splitter_.linear(id));
}

// An element is a value of its sort for as long as an engine knows it. Once its formula is gone, it must not keep a
// theory from finding that the sort has fewer.
void Problem::note_passing(TermId formula) {
  has_passing_elements_ = has_passing_elements_ || handles_.store().has(formula, Trait::element);
}

void Problem::drop_from(std::size_t level) {
  for (; !assertions_.empty() && assertions_.back().level >= level; assertions_.pop_back()) {
    note_passing(handles_.id(assertions_.back().formula));
  }
  splitter_.truncate(assertions_.size());
  if (!translation_) return;
  has_popped_ = has_popped_ || translation_->size() > assertions_.size();
  if (translation_->drop_popped()) return;
  needs_ = {};
  retire_engine();
}

void Problem::reclaim() {
  if (translation_ && translation_->is_mostly_dead()) retire_engine();
  if (std::exchange(has_passing_elements_, false) && roster_.has_cardinality_readers()) retire_engine();
  if (translation_) return;
  roster_.settle();
  handles_.collect();
}

void Problem::retire_engine() {
  retired_ = totals();
  translation_.reset();
  takes_all_as_facts_ = false;
}

Result Problem::solve(const Query& query, const Deadline& deadline, std::optional<std::uint64_t> conflicts) {
  constexpr std::uint64_t never = std::numeric_limits<std::uint64_t>::max();
  const std::uint64_t last_conflict = conflicts ? this->conflicts() + std::min(*conflicts, never / 2) : never;
  for (const TermId assumption : query.assumptions) note_passing(assumption);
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
    } catch (const NeedsCount& need) {
      retire_engine();
      if (!count_values(roster_, settings_, need, deadline, conflicts)) return Result::unknown;
    } catch (const Interruption::Expired&) {
      retire_engine();
      return Result::unknown;
    } catch (...) {
      retire_engine();
      throw;
    }
  }
}

std::shared_ptr<Interpretation> Problem::make_model(IdSpan assumptions, const Deadline* deadline) {
  auto model = std::make_shared<Interpretation>(handles_, roster_, engine(), deadline);
  if (!settings_.check_models) return model;
  const auto verify = [&](TermId formula, const char* kind, std::size_t index) {
    if (model->evaluate(formula) == true_term) return;
    throw Error((roster_.empty() ? "internal error: the model falsifies " : "the theories' model falsifies ") +
                (kind + std::to_string(index + 1)) + ", " + abridge(handles_.store(), formula));
  };
  for (std::size_t i = 0; i < assertions_.size(); ++i) verify(handles_.id(assertions_[i].written), "assertion ", i);
  for (std::size_t i = 0; i < assumptions.size(); ++i) verify(assumptions[i], "assumption ", i);
  roster_.require_evaluation();
  return model;
}

Totals Problem::totals() const {
  Totals totals = retired_;
  if (!translation_) return totals;
  ++totals.solvers;
  totals.search += engine()->solver().statistics();
  engine()->theories().add_work(totals);
  return totals;
}

std::uint64_t Problem::conflicts() const {
  return retired_.search.conflicts + (translation_ ? engine()->solver().statistics().conflicts : 0);
}

Result Problem::attempt(const Query& query, const Deadline& deadline, std::uint64_t last_conflict) {
  prepare_engine(query);
  Engine& engine = translation_->engine();
  engine.interruption().heed(&deadline);
  const bool sought_symmetry = translation_->is_single_use() || encode(query);
  const std::size_t asserted = engine.solver().num_vars();
  translation_->encode_assumptions(query);
  engine.interruption().heed(nullptr);
  const bool has_own_variables = engine.solver().num_vars() > asserted && query.objectives.empty();

  Result result = Result::unknown;
  if (!sought_symmetry && may_break_symmetry(query) && engine.theories().euf_if_any() != nullptr) {
    const std::uint64_t pause = conflicts() + conflicts_before_second_look + handles_.store().size() / 16;
    result = search(query, deadline, std::min(pause, last_conflict));
    if (result == Result::unknown && conflicts() >= pause && pause < last_conflict) {
      if (has_symmetry(handles_.store(), translation_->all_formulas(query), deadline)) throw NeedsOwnEngine();
      result = search(query, deadline, last_conflict);
    }
  } else {
    result = search(query, deadline, last_conflict);
  }

  translation_->charge(engine.solver().num_vars() - asserted, has_own_variables);
  return result;
}

Result Problem::search(const Query& query, const Deadline& deadline, std::uint64_t last_conflict) {
  Limits limits = deadline.remaining();
  limits.conflicts.reset();
  if (last_conflict != std::numeric_limits<std::uint64_t>::max()) {
    limits.conflicts = last_conflict - std::min(last_conflict, conflicts());
  }
  struct Searching {
    ~Searching() { flag = false; }
    bool& flag;
  };
  const Searching searching{is_searching_ = true};
  return translation_->search(query, limits);
}

void Problem::prepare_engine(const Query& query) {
  const TermStore& terms = handles_.store();
  const auto any_new_has = [&](Trait trait) {
    const auto has = [&](TermId term) { return terms.has(term, trait); };
    const auto assertion_has = [&](const Assertion& assertion) { return has(handles_.id(assertion.formula)); };
    const auto fresh = std::span(assertions_).subspan(translation_ ? translation_->size() : 0);
    return std::any_of(fresh.begin(), fresh.end(), assertion_has) ||
           std::any_of(query.assumptions.begin(), query.assumptions.end(), has) ||
           std::any_of(query.objectives.begin(), query.objectives.end(), has);
  };
  if (translation_ && !translation_->can_answer(query)) retire_engine();
  if (!needs_.elements && any_new_has(Trait::element)) {
    needs_.elements = true;
    retire_engine();
  }
  if (!translation_) {
    roster_.settle();
    needs_.readers = !roster_.empty();
    translation_ = std::make_unique<Translation>(handles_, roster_, assertions_, settings_, needs_);
  }
  if (any_new_has(Trait::mixed)) engine()->rewriter().keep_equations(KeptEquations::offsets);
}

bool Problem::may_break_symmetry(const Query& query) const {
  return !needs_.readers && !needs_.elements && query.objectives.empty();
}

/// Returns whether it sought a symmetry. Breaking one spends the engine, so only the first solve does it unasked.
bool Problem::encode(const Query& query) {
  const Facts usual = has_popped_ ? Facts::bottom_level : Facts::every_level;
  const bool sought_symmetry = translation_->encode(query, takes_all_as_facts_ ? Facts::all : usual,
                                                    !has_solved_ && may_break_symmetry(query));
  has_solved_ = true;
  return sought_symmetry;
}

}  // namespace graft::smt
