#include <graft/solver.hpp>
#include <sstream>
#include <utility>

#include "caller.hpp"
#include "fuzzer.hpp"
#include "judge.hpp"
#include "support/modes.hpp"

namespace graft::fuzz {
namespace {

/// Far more than any of these small formulas needs.
constexpr std::uint64_t endless_conflicts = 100'000;
constexpr std::size_t endless_polls = 1'000'000;

/// A series of solves, with random calls before, between and inside them.
class Sequence {
 public:
  Sequence(std::uint64_t seed, Tally& tally, std::ostream* trace) : session_(seed, tally, trace) {
    if (trace != nullptr) session_.note("options", test::describe(solver_.options()));
    session_.throws = random_.percent(25);
    session_.negative_weights = random_.percent(20);
    session_.meddle = [this](bool may_detach) { caller_.random_call(may_detach); };
    session_.prank_rate = random_.pick({1U, 3U, 10U});
  }

  void run() {
    const bool with_replay = random_.percent(10);
    if (with_replay) solver_.record(recording_);
    const bool with_proof = random_.percent(35);
    if (with_proof) {
      note("add_proof_listener");
      solver_.add_proof_listener(judge_.proof_listener());
    }
    caller_.set_up();
    for (std::size_t rounds = random_.between(1, 10); rounds > 0; --rounds) {
      const bool was_refuted = judge_.refuted();
      const bool has_model = query();
      if (was_refuted) break;
      for (std::size_t calls = random_.below(8); calls > 0; --calls) caller_.random_call(/*may_detach=*/true);
      if (!has_model) continue;
      judge_.check_model_kept(solver_);
      for (std::size_t count = random_.below(4); count > 0; --count) caller_.contradict_model(modelled_variables_);
    }
    judge_.check_fixed(solver_);
    if (with_proof) judge_.check_proof();
    if (with_replay) judge_.check_replay(solver_, recording_.str());

    const Statistics& statistics = solver_.statistics();
    session_.tally.conflicts += statistics.conflicts;
    session_.tally.fallback_conflicts += statistics.fallback_conflicts;
    session_.tally.restarts += statistics.restarts;
    session_.tally.merges += statistics.merges;
    session_.tally.deleted_clauses += statistics.deleted_clauses;
    session_.tally.eliminated_variables += statistics.eliminated_variables;
  }

 private:
  void note(std::string_view call, LitSpan literals = {}) const { session_.note("caller", call, literals); }

  /// The padding goes in between the other assumptions, which spreads their chunks over several words.
  void assume_padding() {
    for (std::uint32_t index = 0; index < session_.padding; ++index) {
      const auto place = static_cast<std::ptrdiff_t>(random_.below(assumptions_.size() + 1));
      assumptions_.insert(assumptions_.begin() + place, Var(index));
    }
  }

  /// One solve or propagate. Returns whether there is a model.
  bool query() {
    if (random_.percent(60)) assumptions_.clear();
    if (!assumptions_.empty() && random_.percent(50)) assumptions_.erase(assumptions_.begin());
    for (std::size_t count = random_.pick({0U, 0U, 0U, 1U, 2U, 3U, 6U}); count > 0; --count) {
      assumptions_.push_back(caller_.literal());
    }
    if (session_.padding > 0 && assumptions_.size() < session_.padding / 2 && random_.percent(60)) assume_padding();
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
      if (session_.prank(1)) caller_.random_call(/*may_detach=*/true);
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
      caller_.check_theories_accept();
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
  std::ostringstream recording_;
  Caller caller_{session_, judge_};
  Solver& solver_ = caller_.solver();
  std::vector<Lit> assumptions_;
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
