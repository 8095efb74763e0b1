#include "solving/problem.hpp"

#include <algorithm>
#include <limits>

#include "preprocess/symmetry.hpp"
#include "terms/abridge.hpp"

namespace graft::smt {

namespace {

// A solve that takes this many conflicts, and one for each 16 terms, can afford to look for a symmetry.
constexpr std::uint64_t conflicts_before_second_look = 1000;

bool has_symmetry(Handles& handles, Needs needs, IdSpan formulas, const Deadline& deadline) {
  Solver unused;
  Engine engine(handles, nullptr, unused, needs);
  engine.interruption().heed(&deadline);
  std::vector<TermId> facts = engine.simplifier().simplify_facts(formulas);
  return break_symmetries(handles.store(), engine.rewriter(), facts);
}

}  // namespace

// The assertion is listed before it is made linear, so that its own equations can fix its factors.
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
  try {
    while (true) {
      const std::optional<Result> result = attempt(query, deadline, last_conflict);
      if (result) return *result;
      const std::optional<CountRequest> request = std::exchange(count_request_, std::nullopt);
      if (request && !count_values(roster_, settings_, *request, deadline, conflicts)) return Result::unknown;
    }
  } catch (const Interruption::Expired&) {
    retire_engine();
    return Result::unknown;
  } catch (...) {
    count_request_.reset();
    retire_engine();
    throw;
  }
}

void Problem::request_count(CountRequest request) {
  if (!is_searching_) return;
  count_request_ = request;
  engine()->outgrow();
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
  for (const auto& plugin : engine()->plugins()) plugin->add_work(totals);
  return totals;
}

std::uint64_t Problem::conflicts() const {
  return retired_.search.conflicts + (translation_ ? engine()->solver().statistics().conflicts : 0);
}

std::optional<Result> Problem::attempt(const Query& query, const Deadline& deadline, std::uint64_t last_conflict) {
  prepare_engine(query);
  Engine& engine = translation_->engine();
  engine.interruption().heed(&deadline);
  const bool sought_symmetry = translation_->is_single_use() || encode(query);
  const std::size_t asserted = engine.solver().num_vars();
  translation_->encode_assumptions(query);
  engine.interruption().heed(nullptr);
  const bool has_own_variables = engine.solver().num_vars() > asserted && query.objectives.empty();

  const bool looks_again =
      !sought_symmetry && may_break_symmetry(query) && engine.plugin<EqualityPlugin>().euf_if_any() != nullptr;
  const std::uint64_t pause =
      looks_again ? conflicts() + conflicts_before_second_look + handles_.store().size() / 16 : last_conflict;
  Result result = search(query, deadline, std::min(pause, last_conflict));
  if (result == Result::unknown && conflicts() >= pause && pause < last_conflict) {
    if (has_symmetry(handles_, needs_, translation_->all_formulas(query), deadline)) {
      // Only an engine that serves this query alone may break it.
      retire_engine();
      takes_all_as_facts_ = true;
      return std::nullopt;
    }
    result = search(query, deadline, last_conflict);
  }
  if (engine.is_outgrown()) {
    retire_engine();
    return std::nullopt;
  }
  translation_->charge(engine.solver().num_vars() - asserted, has_own_variables);
  return result;
}

Result Problem::search(const Query& query, const Deadline& deadline, std::uint64_t last_conflict) {
  if (engine()->is_outgrown()) return Result::unknown;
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
  if (translation_ && !translation_->can_answer(query)) retire_engine();
  std::vector<TermId> written;
  for (const Assertion& assertion : std::span(assertions_).subspan(translation_ ? translation_->size() : 0)) {
    written.push_back(handles_.id(assertion.formula));
  }
  for (const auto* more : {&query.assumptions, &query.objectives})
    written.insert(written.end(), more->begin(), more->end());
  const auto has_element = [&](TermId term) { return handles_.store().has(term, Trait::element); };
  if (!needs_.elements && std::ranges::any_of(written, has_element)) {
    needs_.elements = true;
    if (translation_) engine()->outgrow();
  }
  if (!translation_) {
    roster_.settle();
    translation_ = std::make_unique<Translation>(handles_, roster_, assertions_, settings_, needs_);
  }
  engine()->admit(written);
  if (!engine()->is_outgrown()) return;
  GRAFT_ASSERT(!engine()->is_fresh());
  retire_engine();
  prepare_engine(query);
}

bool Problem::may_break_symmetry(const Query& query) const { return !needs_.elements && query.objectives.empty(); }

/// Returns whether it sought a symmetry. An engine that has broken one can answer no other query, so that is tried
/// only in the first solve, and in one that has proved hard.
bool Problem::encode(const Query& query) {
  const Facts usual = has_popped_ ? Facts::bottom_level : Facts::every_level;
  const bool sought_symmetry = translation_->encode(query, takes_all_as_facts_ ? Facts::all : usual,
                                                    !has_solved_ && may_break_symmetry(query));
  has_solved_ = true;
  return sought_symmetry;
}

}  // namespace graft::smt
