#include "caller.hpp"

namespace graft::fuzz {
namespace {

Options random_options(Random& random) {
  Options options;
  for (const OptionInfo& info : describe_options()) {
    if (random.percent(info.choices.empty() ? 20 : 40)) continue;
    set_option(options, info.name,
               info.choices.empty() ? std::to_string(random.pick({0, 1, 1, 1, 2, 3, 5, 11}))
                                    : std::string(info.choices[random.below(info.choices.size())]));
  }
  return options;
}

}  // namespace

Caller::Caller(Session& session, Judge& judge)
    : session_(session), random_(session.random), judge_(judge), solver_(random_options(random_)) {}

void Caller::set_up() {
  const std::size_t largest = random_.pick({6U, 10U, 14U, 14U, 20U, 20U, 28U, 40U});
  const std::size_t variables = random_.between(largest / 2, largest);
  if (random_.percent(12)) session_.padding = random_.between(55, random_.pick({65U, 135U}));
  solver_.ensure_vars(session_.padding + variables);
  note("ensure_vars " + std::to_string(solver_.num_vars()));
  width_ = random_.pick({2U, 3U, 3U, 3U, 3U, variables <= 16 ? 4U : 3U});
  odd_share_ = random_.pick({0U, 0U, 3U, 15U});
  for (std::size_t count = random_.pick({0U, 1U, 1U, 2U, 3U}); count > 0; --count) {
    theories_.push_back(std::make_unique<MockTheory>(session_, "theory" + std::to_string(count)));
    if (random_.percent(85)) attach(*theories_.back());
  }
  if (random_.percent(25)) {
    const auto notifications = random_.pick({Notifications::exact, Notifications::net});
    monitor_ = std::make_unique<Mirror>(session_, "monitor", notifications, Role::monitor);
    attach(*monitor_);
  }
  if (random_.percent(10)) solver_.inspect_conflicts(random_.between(1, 3), Judge::check_report);
  if (random_.percent(10)) choose_conflict_weight();
  if (random_.percent(30)) {
    for (std::size_t count = variables; count > 0; --count) weigh(literal());
  }
  // Up to about the density at which such formulas turn unsatisfiable.
  const std::size_t most = variables * (width_ == 2 ? 2 : width_ == 3 ? 9 : 19) / 2;
  std::size_t clauses = random_.between(most / 2, most);
  if (variables <= 20 && random_.percent(8)) {
    for (std::size_t count = random_.between(10, 80); count > 0; --count) define_gate();
    clauses = clauses * 2 / 3;
  }
  for (; clauses > 0; --clauses) constrain(random_clause());
}

// Gates make long trails of implied literals, and variables worth eliminating, out of few free variables.
void Caller::define_gate() {
  const Lit left = literal();
  const Lit right = random_.percent(30) ? left : literal();
  const Lit gate = solver_.new_var();
  note("new_var", {gate});
  const std::vector<Clause> conjunction{{~gate, left}, {~gate, right}, {gate, ~left, ~right}};
  const std::vector<Clause> parity{
      {~gate, left, right}, {~gate, ~left, ~right}, {gate, ~left, right}, {gate, left, ~right}};
  for (const Clause& clause : left.var() == right.var() || random_.percent(60) ? conjunction : parity) {
    constrain(clause);
  }
  if (!theories_.empty() && theories_.front()->attached() && random_.percent(50)) {
    theories_.front()->subscribe(gate.var());
  }
}

Clause Caller::random_clause() {
  if (random_.percent(odd_share_)) {
    const std::size_t length = random_.percent(1) ? 0 : random_.pick({1U, 2U, 2U, 2U, 4U, 5U, 6U, 9U});
    return session_.literals(length, solver_.num_vars());
  }
  // Short clauses end a search early, so most have no variable twice.
  Clause clause;
  while (clause.size() < std::min(width_, solver_.num_vars() - session_.padding)) {
    const Lit lit = literal();
    if (!contains(clause, lit) && !contains(clause, ~lit)) clause.push_back(lit);
  }
  return clause;
}

void Caller::constrain(const Clause& clause) {
  // A theory that has accepted a model is not asked again, so its constraint grows only between solves.
  if (!theories_.empty() && !session_.searching && random_.percent(50)) {
    theories_[random_.below(theories_.size())]->hide(clause);
    return;
  }
  note("add_clause", clause);
  judge_.note_input(clause);
  solver_.add_clause(clause);
}

void Caller::contradict_model(std::size_t variables) {
  Clause clause = session_.literals(random_.between(2, 5), variables);
  for (Lit& lit : clause) lit = solver_.value(lit) ? ~lit : lit;
  constrain(clause);
}

void Caller::attach(Mirror& mirror) {
  const bool observe_first = random_.percent(50);
  session_.note(mirror.name(), observe_first ? "is attached after observing" : "is attached");
  if (!observe_first) solver_.attach(mirror);
  const std::size_t share = random_.pick({20U, 60U, 100U, 100U});
  for (std::uint32_t index = 0; index < solver_.num_vars(); ++index) {
    if (random_.percent(index < session_.padding ? 3 : share)) mirror.subscribe(Var(index));
  }
  if (observe_first) solver_.attach(mirror);
}

void Caller::weigh(Lit lit) {
  note("set_weight", {lit});
  solver_.set_weight(lit, session_.random_weight());
}

void Caller::choose_conflict_weight() {
  const ConflictWeight erratic = [this](const ConflictView& conflict, Lit lit) {
    require(conflict.level(lit) <= solver_.num_vars(), "there are more levels than variables at", {lit});
    session_.maybe_throw();
    return session_.random_weight() - (conflict.is_propagated(lit) ? 1 : 0);
  };
  const std::vector<ConflictWeight> weights{nullptr, paper_weight, cb_weight, ncb_weight, erratic, erratic};
  const std::size_t choice = random_.below(weights.size());
  note("set_conflict_weight " + std::to_string(choice));
  solver_.set_conflict_weight(weights[choice]);
}

void Caller::random_call(bool may_detach) {
  const Lit lit = literal();
  const std::size_t choice = random_.below(24);
  if (choice < 5) return constrain(random_clause());
  if (choice < 14 && !theories_.empty()) {
    return call_theory(*theories_[random_.below(theories_.size())], lit, may_detach);
  }
  switch (choice) {
    case 14:
      return note("new_var", {solver_.new_var()});
    case 15:
    case 16:
      note("set_phase", {lit});
      solver_.set_phase(lit);
      if (random_.percent(50)) return;
      note("apply_phases");
      return solver_.apply_phases();
    case 17:
      note("force_phase", {lit});
      return solver_.force_phase(lit);
    case 18:
      note("release_phase", {lit});
      return solver_.release_phase(lit.var());
    case 19:
      if (random_.percent(25)) choose_conflict_weight();
      return;
    case 20:
      if (random_.percent(75)) return;
      note("stop");
      session_.stop_pending = true;
      return solver_.stop();
    default:
      return weigh(lit);
  }
}

void Caller::call_theory(MockTheory& theory, Lit lit, bool may_detach) {
  if (!theory.attached()) return attach(theory);
  const std::size_t choice = random_.below(10);
  if (choice < 3) return theory.subscribe(lit.var());
  if (choice < 5) return theory.unsubscribe(lit.var());
  if (choice < 9 || !may_detach) return theory.reweigh(lit);
  session_.note(theory.name(), "is detached");
  solver_.detach(theory);
  theory.forget_all();
}

void Caller::check_theories_accept() const {
  for (const auto& theory : theories_) {
    if (theory->attached()) theory->check_accepted([&](Lit lit) { return solver_.value(lit); });
  }
}

}  // namespace graft::fuzz
