#include "recheck.hpp"

#include <algorithm>
#include <utility>

namespace graft::replaying {

Recheck::Recheck(TraceReader& trace, const Options& options, const std::function<bool()>& should_stop,
                 Attempt first)
    : trace_(trace), limits_{.should_stop = should_stop}, player_(trace, options, {}), first_(std::move(first)) {
  player_.ignore_callbacks();
}

Replay Recheck::run() {
  while (!trace_.command().empty() && !(limits_.should_stop && limits_.should_stop())) {
    if (trace_.at_solve()) {
      run_solve();
    } else {
      take_line();
    }
  }
  replay_.statistics = player_.solver().statistics();
  replay_.divergence = std::move(first_.replay.divergence);
  return std::move(replay_);
}

void Recheck::run_solve() {
  const std::vector<Replay::Solve>& attempted = first_.replay.solves;
  const std::size_t position = replay_.solves.size();
  Replay::Solve& solve =
      replay_.solves.emplace_back(position < attempted.size() ? attempted[position] : Replay::Solve{});
  solve.line = trace_.line();
  const bool only_propagate = trace_.command() == "propagate";
  if (!trace_.accept("-")) trace_.number();
  const Query query{only_propagate, trace_.literals()};
  if (!player_.knows(query.assumptions)) trace_.fail("an assumption has a variable that does not exist");
  for (trace_.advance(); !trace_.command().empty() && trace_.command() != "result";) take_line();

  const bool is_cut_off = trace_.command().empty();
  const std::string_view outcome = is_cut_off ? "unknown" : trace_.word();
  if (outcome != "sat" && outcome != "unsat" && outcome != "unknown" && outcome != "error") {
    trace_.fail(excerpt(outcome) + " is not the outcome of a solve");
  }
  const Result recorded = outcome == "sat" ? Result::sat : outcome == "unsat" ? Result::unsat : Result::unknown;
  const auto add_those_of_sync = [this] {
    for (const std::vector<Lit>& clause : std::exchange(of_sync_, {})) add_lemma(clause);
  };
  if (recorded != Result::sat) add_those_of_sync();
  if (solve.check != Replay::Check::repeated) {
    // A solve that was given up may never end. `propagate` is checked by a full solve too, as its own reach depends
    // on what has been learned.
    solve.result = recorded == Result::unknown ? recorded : player_.solver().solve(query.assumptions, limits_);
    solve.check = judge(query, recorded, solve.result);
    if (solve.check == Replay::Check::open) solve.result = Result::unknown;
    if (!is_cut_off) solve.error = outcome == "error" ? "the recorded solve ended in an exception" : "";
  }
  add_those_of_sync();
  trace_.skip_line();
}

Replay::Check Recheck::judge(const Query& query, Result recorded, Result found) const {
  if (found == Result::unknown) return Replay::Check::open;
  if (found == recorded) return Replay::Check::confirmed;
  const bool excused = recorded == Result::unsat ? lacks_reasons_ : may_overstate_ || query.only_propagate;
  return excused ? Replay::Check::open : Replay::Check::contradicted;
}

void Recheck::take_line() {
  const std::string_view command = trace_.command();
  // A detached theory's implications bind no longer, and an answer that was refused never did.
  may_overstate_ |= command == "detach" || command == "throw";
  if (command == "call") {
    trace_.number();
    in_sync_ = trace_.word() == "notify_sync";
  } else if (command == "return" || command == "throw") {
    in_sync_ = false;
  } else if (command == "clause" && in_sync_) {
    of_sync_.push_back(trace_.literals());
  } else if (!take_answer() && command != "defer" && command != "undo" && command != "chunks" &&
             command != "stopped") {
    player_.run_call();
    return;
  }
  trace_.skip_line();
}

bool Recheck::take_answer() {
  const std::string_view command = trace_.command();
  if (command == "imply" || command == "reason") {
    const Lit consequence = trace_.literal();
    add_reason(consequence, trace_.literals());
  } else if (command == "conflict") {
    add_reason(std::nullopt, trace_.literals());
  } else if (command == "lemma") {
    trace_.either("permanent", "forgettable");
    add_lemma(trace_.literals());
  } else if (command == "because") {
    // The line does not say what it explains. Only a search that was repeated tells.
    const auto explained = first_.explained.find(trace_.line());
    lacks_reasons_ |= explained == first_.explained.end();
    if (explained != first_.explained.end()) add_reason(explained->second, trace_.literals());
  } else {
    return false;
  }
  return true;
}

void Recheck::add_reason(std::optional<Lit> consequence, std::vector<Lit> premises) {
  for (Lit& premise : premises) premise = ~premise;
  if (consequence) premises.push_back(*consequence);
  add_lemma(premises);
}

/// An answer is recorded before it is checked, so one with an unknown variable was refused.
void Recheck::add_lemma(const std::vector<Lit>& clause) {
  if (player_.knows(clause)) player_.solver().add_clause(clause);
}

}  // namespace graft::replaying
