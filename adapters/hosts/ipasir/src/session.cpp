#include "session.hpp"

#include <algorithm>
#include <cstdlib>
#include <sstream>
#include <utility>

namespace graft::ipasir {

using namespace states;

namespace {

/// Under CB a client hears more literals, as those that survive a pop come again. docs/figures.md has the figures.
constexpr Backtracking best_stack_mode = Backtracking::ncb;

const char* name_of(State state) {
  switch (state) {
    case CONFIGURING:
      return "CONFIGURING";
    case ADDING:
      return "ADDING, as a clause has not been ended with 0";
    case SOLVING:
      return "SOLVING";
    case SATISFIED:
      return "SATISFIED";
    case UNSATISFIED:
      return "UNSATISFIED";
    case INCONCLUSIVE:
      return "INCONCLUSIVE";
    default:
      return "STEADY";
  }
}

void require_state(State state, int allowed, const char* call) {
  if ((state & allowed) == 0)
    throw UsageError(std::string(call) + " is not allowed in the state " + name_of(state));
}

/// So that a bad literal is refused before the state changes.
void require_literal(int lit) { static_cast<void>(Lit::from_dimacs(lit)); }

}  // namespace

void Session::require(int allowed, const char* call) const { require_state(state_, allowed, call); }

const Answer& Session::require_answer(int allowed, const char* call) const {
  require_state(answer_state(), allowed, call);
  return answer_;
}

void Session::begin_change(const char* call) {
  require(VALID, call);
  end_change();
  if (std::exchange(reset_is_due_, false)) on_reset();
}

void Session::set_option(std::string_view name, std::string_view value) {
  require(VALID, "set_option");
  if (has_solved) throw UsageError("set_option must come before the first solve");
  Options changed = options();
  graft::set_option(changed, name, value);
  if (changed != options()) engine.replace_solver(changed);
  mode_is_chosen_ = mode_is_chosen_ || name == "backtrack";
}

void Session::set_options_from_environment() {
  const char* const text = std::getenv("GRAFT_OPTIONS");
  std::istringstream settings(text == nullptr ? "" : text);
  for (std::string setting; settings >> setting;) {
    const std::size_t equals = setting.find('=');
    try {
      if (equals == std::string::npos) throw UsageError("'" + setting + "' is not of the form name=value");
      set_option(setting.substr(0, equals), setting.substr(equals + 1));
    } catch (const UsageError& error) {
      throw UsageError(std::string("GRAFT_OPTIONS: ") + error.what());
    }
  }
}

void Session::add(int lit) {
  if (lit != 0) require_literal(lit);
  begin_change("add");
  if (lit != 0) {
    open_clause_.push_back(engine.literal(lit));
    return end_change();
  }
  // The clause is ended first, as a proof listener may throw.
  ended_clause_.swap(open_clause_);
  open_clause_.clear();
  end_change();
  has_new_clauses = true;
  engine.add_clause(ended_clause_);
}

void Session::add_clause(std::span<const int> lits) {
  require(open_clause_.empty() ? VALID : READY, "clause");
  std::ranges::for_each(lits, require_literal);
  for (const int lit : lits) add(lit);
  add(0);
}

void Session::assume(int lit) {
  require_literal(lit);
  begin_change("assume");
  next_query.assumptions.push_back(engine.literal(lit));
  on_assumption(lit);
}

void Session::constrain(int lit) {
  if (lit != 0) require_literal(lit);
  begin_change("constrain");
  if (lit != 0) {
    open_constraint_.push_back(engine.literal(lit));
    return end_change();
  }
  const LitSpan clause = next_query.constraint.emplace(std::exchange(open_constraint_, {}));
  end_change();
  on_constraint(clause);
}

void Session::reset_assumptions() {
  require(VALID, "reset_assumptions");
  next_query.assumptions.clear();
  reset_is_due_ = true;
  begin_change("reset_assumptions");
}

void Session::reset_constraint() {
  begin_change("reset_constraint");
  open_constraint_.clear();
  next_query.constraint.reset();
  end_change();
}

void Session::connect(ExternalPropagator& propagator) {
  require(VALID, "connect_external_propagator");
  engine.disconnect_propagator();
  if (!mode_is_chosen_ && !propagator.is_lazy && options().backtrack == Backtracking::automatic) {
    std::vector<bool> model(answer_.status == SATISFIABLE ? answer_.modelled_variables : 0);
    for (std::uint32_t index = 0; index < model.size(); ++index) model[index] = is_in_model(Var(index));
    answer_.saved_model = std::move(model);
    Options stack = options();
    stack.backtrack = best_stack_mode;
    stack.lookahead = false;  // It goes by weights, and IPASIR-UP has none.
    engine.replace_solver(stack);
  }
  engine.connect(&propagator);
}

int Session::run(const char* call, Answer (*search)(Engine&, const Query&)) {
  require(READY, call);
  begin_change(call);
  before_search();
  Query query = std::exchange(next_query, {});
  // A literal of the last model is likely to cost no search.
  if (query.constraint && answer_.status == SATISFIABLE)
    std::stable_partition(query.constraint->begin(), query.constraint->end(),
                          [&](Lit lit) { return is_in_model(lit); });
  answer_ = {};
  has_solved = reset_is_due_ = true;
  state_ = state_after_solve_ = SOLVING;
  const auto leave = [&](State state) {
    state_ = state_after_solve_ = state;
    engine.stop_requested = false;
    engine.statistics();  // Refreshes the counters that a caller may hold a reference to.
  };
  try {
    answer_ = search(engine, query);
  } catch (...) {
    leave(STEADY);
    throw;
  }
  leave(answer_.status == SATISFIABLE ? SATISFIED : answer_.status == UNSATISFIABLE ? UNSATISFIED : INCONCLUSIVE);
  has_new_clauses = false;
  after_search();
  return answer_.status;
}

void Session::propagate_units() {
  require(VALID, "propagate_units");
  answer_ = {};
  has_new_clauses = false;
  state_after_solve_ = STEADY;
  state_ = SOLVING;
  const std::unique_ptr<Session, void (*)(Session*)> scope(this, [](Session* left) { left->end_change(); });
  ipasir::propagate_units(engine);
}

bool Session::is_in_model(Lit lit) const {
  const std::uint32_t index = lit.var().index();
  if (index >= answer_.modelled_variables) return !lit.positive();
  return answer_.saved_model.empty() ? engine.solver.value(lit) : answer_.saved_model[index] == lit.positive();
}

}  // namespace graft::ipasir
