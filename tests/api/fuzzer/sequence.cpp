#include <graft/solver.hpp>
#include <memory>
#include <utility>

#include "fuzzer.hpp"
#include "judge.hpp"
#include "mock_theory.hpp"
#include "support/modes.hpp"

namespace graft::fuzz {
namespace {

/// Far more than any of these small formulas needs.
constexpr std::uint64_t endless_conflicts = 100'000;
constexpr std::size_t endless_polls = 1'000'000;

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

/// One solver, its theories, and a caller that does everything that the API allows.
class Sequence {
 public:
  Sequence(std::uint64_t seed, Tally& tally, std::ostream* trace)
      : session_(seed, tally, trace), solver_(random_options(random_)) {
    if (trace != nullptr) session_.note("options", test::describe(solver_.options()));
    session_.throws = random_.percent(25);
    session_.negative_weights = random_.percent(20);
    session_.meddle = [this](bool may_detach) { random_call(may_detach); };
    session_.prank_rate = random_.pick({1U, 3U, 10U});
  }

  void run() {
    const bool with_proof = random_.percent(35);
    if (with_proof) {
      note("add_proof_listener");
      solver_.add_proof_listener(judge_.proof_listener());
    }
    set_up();
    for (std::size_t rounds = random_.between(1, 10); rounds > 0; --rounds) {
      const bool was_refuted = judge_.refuted();
      const bool has_model = query();
      if (was_refuted) break;
      for (std::size_t calls = random_.below(8); calls > 0; --calls) random_call(/*may_detach=*/true);
      if (!has_model) continue;
      judge_.check_model_kept(solver_);
      for (std::size_t count = random_.below(4); count > 0; --count) contradict_model();
    }
    judge_.check_fixed(solver_);
    if (with_proof) judge_.check_proof();

    const Statistics& statistics = solver_.statistics();
    session_.tally.conflicts += statistics.conflicts;
    session_.tally.restarts += statistics.restarts;
    session_.tally.merges += statistics.merges;
    session_.tally.deleted_clauses += statistics.deleted_clauses;
    session_.tally.eliminated_variables += statistics.eliminated_variables;
  }

 private:
  void note(std::string_view call, LitSpan literals = {}) const { session_.note("caller", call, literals); }
  Lit literal() { return random_.literal(solver_.num_vars()); }

  void set_up() {
    const std::size_t largest = random_.pick({6U, 10U, 14U, 14U, 20U, 20U, 28U, 40U});
    const std::size_t variables = random_.between(largest / 2, largest);
    solver_.ensure_vars(variables);
    note("ensure_vars", {Var(static_cast<std::uint32_t>(variables - 1))});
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
    for (std::size_t count = random_.between(most / 2, most); count > 0; --count) constrain(random_clause());
  }

  Clause random_clause() {
    if (random_.percent(odd_share_)) {
      const std::size_t length = random_.percent(1) ? 0 : random_.pick({1U, 2U, 2U, 2U, 4U, 5U, 6U, 9U});
      return random_.literals(length, solver_.num_vars());
    }
    // Short clauses end a search early, so most have no variable twice.
    Clause clause;
    while (clause.size() < std::min(width_, solver_.num_vars())) {
      const Lit lit = literal();
      if (!contains(clause, lit) && !contains(clause, ~lit)) clause.push_back(lit);
    }
    return clause;
  }

  void constrain(const Clause& clause) {
    // A theory that has accepted a model is not asked again, so its constraint grows only between solves.
    if (!theories_.empty() && !session_.searching && random_.percent(50)) {
      theories_[random_.below(theories_.size())]->hide(clause);
      return;
    }
    note("add_clause", clause);
    judge_.note_input(clause);
    solver_.add_clause(clause);
  }

  void contradict_model() {
    Clause clause = random_.literals(random_.between(2, 5), modelled_variables_);
    for (Lit& lit : clause) lit = solver_.value(lit) ? ~lit : lit;
    constrain(clause);
  }

  void attach(Mirror& mirror) {
    const bool observe_first = random_.percent(50);
    session_.note(mirror.name(), observe_first ? "is attached after observing" : "is attached");
    if (!observe_first) solver_.attach(mirror);
    const std::size_t share = random_.pick({20U, 60U, 100U, 100U});
    for (std::uint32_t index = 0; index < solver_.num_vars(); ++index) {
      if (random_.percent(share)) mirror.subscribe(Var(index));
    }
    if (observe_first) solver_.attach(mirror);
  }

  void weigh(Lit lit) {
    note("set_weight", {lit});
    solver_.set_weight(lit, session_.random_weight());
  }

  void choose_conflict_weight() {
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

  /// Legal both between solves and inside a callback.
  void random_call(bool may_detach) {
    const Lit lit = literal();
    const std::size_t choice = random_.below(24);
    if (choice < 5) return constrain(random_clause());
    if (choice < 14 && !theories_.empty())
      return call_theory(*theories_[random_.below(theories_.size())], lit, may_detach);
    switch (choice) {
      case 14:
        return note("new_var", {solver_.new_var()});
      case 15:
      case 16:
        note("set_phase", {lit});
        return solver_.set_phase(lit);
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

  void call_theory(MockTheory& theory, Lit lit, bool may_detach) {
    if (!theory.attached()) return attach(theory);
    const std::size_t choice = random_.below(10);
    if (choice < 3) return theory.subscribe(lit.var());
    if (choice < 5) return theory.unsubscribe(lit.var());
    if (choice < 9 || !may_detach) return theory.reweigh(lit);
    session_.note(theory.name(), "is detached");
    solver_.detach(theory);
    theory.forget_all();
  }

  /// One solve or propagate. Returns whether there is a model.
  bool query() {
    if (random_.percent(60)) assumptions_.clear();
    if (!assumptions_.empty() && random_.percent(50)) assumptions_.erase(assumptions_.begin());
    for (std::size_t count = random_.pick({0U, 0U, 0U, 1U, 2U, 3U, 6U}); count > 0; --count) {
      assumptions_.push_back(literal());
    }
    session_.pranks_left = random_.pick({0U, 3U, 10U});
    session_.searching = true;
    bool has_model = false;
    try {
      if (random_.percent(12)) {
        propagate();
      } else {
        has_model = solve();
      }
      require(!session_.thrown, "an exception from a callback was swallowed");
    } catch (const Injected&) {
      ++session_.tally.exceptions;
    }
    session_.thrown = false;
    session_.searching = false;
    return has_model;
  }

  bool solve() {
    const std::uint64_t conflicts = random_.percent(12) ? random_.below(6) : endless_conflicts;
    const std::size_t polls = random_.percent(8) ? random_.below(4) : endless_polls;
    std::size_t polled = 0;
    const auto should_stop = [&] {
      session_.maybe_throw();
      return polled++ >= polls;
    };
    note("solve", assumptions_);
    const std::uint64_t before = solver_.statistics().conflicts;
    const Result result = solver_.solve(assumptions_, {.conflicts = conflicts, .should_stop = should_stop});
    const std::uint64_t spent = solver_.statistics().conflicts - before;
    note(result == Result::sat ? "got sat" : result == Result::unsat ? "got unsat" : "got unknown");
    require(spent < endless_conflicts && polled < endless_polls, "the search does not end");
    require(spent <= conflicts || result == Result::unsat, "the conflict limit was passed");

    if (result == Result::unknown) {
      ++session_.tally.unknown;
      require(spent >= conflicts || polled > polls || std::exchange(session_.stop_pending, false),
              "unknown, without a limit or a stop");
    } else if (result == Result::unsat) {
      judge_.check_unsat(solver_, assumptions_);
    } else {
      judge_.check_sat(solver_, assumptions_);
      modelled_variables_ = solver_.num_vars();
      for (const auto& theory : theories_) {
        if (theory->attached()) theory->check_accepted([&](Lit lit) { return solver_.value(lit); });
      }
    }
    return result == Result::sat;
  }

  void propagate() {
    note("propagate", assumptions_);
    std::optional<std::vector<Lit>> implied;
    try {
      implied = solver_.propagate(assumptions_);
    } catch (const UsageError&) {
      throw;
    } catch (const Error&) {
      require(std::exchange(session_.stop_pending, false), "propagate gave up without a stop");
      return;
    }
    if (implied) {
      judge_.check_implied(solver_, assumptions_, *implied);
    } else {
      judge_.check_unsat(solver_, assumptions_);
    }
  }

  Session session_;
  Random& random_ = session_.random;
  Judge judge_{session_};
  std::unique_ptr<Mirror> monitor_;  // outlives the solver, while the theories go before it
  Solver solver_;
  std::vector<std::unique_ptr<MockTheory>> theories_;
  std::vector<Lit> assumptions_;
  std::size_t width_ = 3;
  std::size_t odd_share_ = 0;
  std::size_t modelled_variables_ = 0;
};

}  // namespace

std::string run_sequence(std::uint64_t seed, Tally& tally, std::ostream* trace) {
  try {
    Sequence(seed, tally, trace).run();
  } catch (const Violation& violation) {
    return violation.what();
  } catch (const std::exception& error) {
    return std::string("unexpected exception: ") + error.what();
  }
  return "";
}

}  // namespace graft::fuzz
