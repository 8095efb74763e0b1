#include "player.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace graft::replaying {

Attempt Player::play() {
  try {
    while (!trace_.command().empty()) {
      if (trace_.at_solve()) {
        run_solve(trace_.command() == "propagate");
      } else {
        run_call();
      }
    }
  } catch (const Diverged& divergence) {
    attempt_.replay.divergence = "line " + std::to_string(trace_.line()) + ": " + divergence.how;
  }
  attempt_.replay.statistics = solver_.statistics();
  return std::move(attempt_);
}

void Player::run_solve(bool only_propagate) {
  Replay::Solve& solve = attempt_.replay.solves.emplace_back();
  solve.line = trace_.line();
  Limits limits = {.should_stop = [this] { return poll(); }};
  if (!trace_.accept("-")) limits.conflicts = trace_.number();
  const std::vector<Lit> assumptions = trace_.literals();
  trace_.advance();
  try {
    if (only_propagate) {
      solve.result = solver_.propagate(assumptions, limits) ? Result::sat : Result::unsat;
    } else {
      solve.result = solver_.solve(assumptions, limits);
    }
  } catch (const InputError&) {
    throw;
  } catch (const std::runtime_error& error) {
    solve.error = error.what();
  }
  check_result(solve);
  solve.check = Replay::Check::repeated;
  attempt_.explained.merge(explained_);
}

void Player::check_result(const Replay::Solve& solve) {
  if (trace_.command().empty()) throw Diverged{"the trace ends before this solve does"};
  if (trace_.command() != "result") throw Diverged{"the solve ended before this line"};
  const std::string_view outcome = trace_.word();
  // A stopped `propagate` throws, although its search has merely ended without a result.
  const bool same_outcome = solve.result == Result::sat ? outcome == "sat"
                            : solve.result == Result::unsat
                                ? outcome == "unsat"
                                : outcome == "unknown" || (outcome == "error" && !solve.error.empty());
  if (!same_outcome) throw Diverged{"the solve did not end in " + excerpt(outcome)};
  const Statistics& stats = solver_.statistics();
  const std::uint64_t conflicts = trace_.number();
  if (conflicts != stats.conflicts || trace_.number() != stats.decisions) {
    throw Diverged{"the solve ended at " + std::to_string(stats.conflicts) + " conflicts and " +
                   std::to_string(stats.decisions) + " decisions"};
  }
  trace_.advance();
}

bool Player::poll() {
  attempt_.was_stopped = should_stop_ && should_stop_();
  if (attempt_.was_stopped) throw Diverged{"the replay was stopped"};
  // Past the last recorded answer nothing else would notice, and without its theory a solve may take for ever.
  const std::uint64_t conflicts = solver_.statistics().conflicts;
  if (std::exchange(conflicts_at_poll_, conflicts) != conflicts && trace_.command() == "result" &&
      conflicts > trace_.peek_number(1)) {
    throw Diverged{"the solve needs more conflicts"};
  }
  bool stop = false;
  act("poll", 0, {}, [&] { stop = trace_.either("1", "0"); });
  return stop;
}

void Player::act(std::string_view hook, std::uint64_t id, const Contexts& contexts,
                 const std::function<void()>& read_answer) {
  if (!answers_callbacks_) return;
  ++callbacks_;
  if (trace_.command() == "call" && trace_.peek_number() <= callbacks_) {
    if (trace_.number() != callbacks_ || trace_.word() != hook || trace_.number() != id) {
      throw Diverged{"callback " + std::to_string(callbacks_) + " is " + excerpt(hook) + " of " +
                     std::to_string(id)};
    }
    trace_.advance();
    // The propagator may have caught a refusal, so it goes further only if the trace says that something was
    // thrown.
    std::exception_ptr thrown =
        std::make_exception_ptr(std::runtime_error("an exception from the user's callback"));
    while (trace_.command() != "return" && trace_.command() != "throw") {
      if (trace_.command().empty()) throw Diverged{"the trace ends inside a callback"};
      try {
        if (!run_context_call(contexts)) run_call();
      } catch (const ContractError&) {
        thrown = std::current_exception();
      }
    }
    const bool throws = trace_.command() == "throw";
    if (!throws) read_answer();
    trace_.advance();
    if (throws) std::rethrow_exception(thrown);
  }
  while (trace_.command() == "stopped" && trace_.peek_number() == callbacks_) {
    trace_.number();
    trace_.advance();
    solver_.stop();
  }
}

bool Player::run_context_call(const Contexts& contexts) {
  const std::string_view command = trace_.command();
  const auto last_literals = [&] {
    std::vector<Lit> literals = trace_.literals();
    trace_.advance();
    return literals;
  };
  if (command == "imply" && contexts.propagation != nullptr) {
    const Lit lit = trace_.literal();
    contexts.propagation->imply(lit, last_literals());
  } else if (command == "defer" && contexts.propagation != nullptr) {
    const Lit lit = trace_.literal();
    std::vector<Chunk> bound;
    while (trace_.has_word()) bound.push_back(Chunk{static_cast<std::uint32_t>(trace_.number())});
    trace_.advance();
    contexts.propagation->imply_deferred(lit, ChunkSet(bound));
  } else if (command == "conflict" && contexts.propagation != nullptr) {
    contexts.propagation->conflict(last_literals());
  } else if (command == "lemma" && contexts.lemmas != nullptr) {
    const Lifetime lifetime =
        trace_.either("permanent", "forgettable") ? Lifetime::permanent : Lifetime::forgettable;
    contexts.lemmas->add_clause(last_literals(), lifetime);
  } else if (command == "undo" && contexts.decision != nullptr) {
    for (const Lit lit : last_literals()) contexts.decision->undo(lit);
  } else if (command == "because" && contexts.explanation != nullptr) {
    explained_.emplace(trace_.line(), contexts.explained);
    contexts.explanation->because(last_literals());
  } else if (command == "reason" && contexts.explanation != nullptr) {
    if (trace_.literal() != contexts.explained)
      throw Diverged{"the literal to explain is " + to_string(contexts.explained)};
    contexts.explanation->because(last_literals());
  } else {
    return false;
  }
  return true;
}

/// Only calls that the solver accepted are recorded, so a refusal means that the trace is damaged.
void Player::run_call() {
  const std::string_view command = trace_.command();
  try {
    if (command == "vars") {
      ensure_vars(trace_.number());
    } else if (command == "clause") {
      solver_.add_clause(trace_.literals());
    } else if (!run_propagator_call(command) && !run_setting(command)) {
      trace_.fail(excerpt(command) + " is not a command that can stand here");
    }
  } catch (const UsageError& error) {
    trace_.fail(error.what());
  }
  trace_.advance();
}

void Player::ensure_vars(std::uint64_t count) {
  const std::uint64_t limit = (std::uint64_t{1} << 20U) + trace_.bytes();
  if (count > limit) trace_.fail("a trace of this size may create at most " + std::to_string(limit) + " variables");
  solver_.ensure_vars(count);
}

bool Player::knows(LitSpan literals) const {
  return std::all_of(literals.begin(), literals.end(),
                     [this](Lit lit) { return lit.var().index() < solver_.num_vars(); });
}

Propagator& Player::propagator() {
  const std::uint64_t id = trace_.number();
  if (id >= propagators_.size()) trace_.fail("propagator " + std::to_string(id) + " has not been attached");
  return *propagators_[id];
}

bool Player::run_propagator_call(std::string_view command) {
  if (command == "attach") {
    const std::uint64_t id = trace_.number();
    if (id != propagators_.size())
      trace_.fail("the next propagator must be number " + std::to_string(propagators_.size()));
    const Notifications notifications = trace_.either("exact", "net") ? Notifications::exact : Notifications::net;
    const Role role = trace_.either("theory", "monitor") ? Role::theory : Role::monitor;
    propagators_.push_back(make_stand_in(*this, id, std::string(trace_.rest_of_line()), notifications, role));
    solver_.attach(*propagators_.back());
  } else if (command == "detach") {
    solver_.detach(propagator());
  } else if (command == "observe" || command == "unobserve") {
    Propagator& observer = propagator();
    (observer.*(command == "observe" ? &Propagator::observe : &Propagator::unobserve))(trace_.literal().var());
  } else if (command == "observe-literal") {
    Propagator& observer = propagator();
    observer.observe_literal(trace_.literal());
  } else if (command == "promise") {
    Propagator& theory = propagator();
    theory.promise({trace_.either("1", "0"), trace_.either("1", "0")});
  } else if (command == "chunks") {
    const Propagator& asker = propagator();
    if (!ask_for_chunks(asker, trace_.literals())) throw Diverged{"a literal with chunks is not assigned"};
  } else if (command == "request") {
    propagator().request_propagation();
  } else if (command == "reweigh") {
    Propagator& observer = propagator();
    observer.weight_changed(trace_.literal());
  } else {
    return false;
  }
  return true;
}

bool Player::run_setting(std::string_view command) {
  if (command == "weight") {
    const Lit lit = trace_.literal();
    solver_.set_weight(lit, trace_.real());
  } else if (command == "phase") {
    solver_.set_phase(trace_.literal());
  } else if (command == "force") {
    solver_.force_phase(trace_.literal());
  } else if (command == "release") {
    solver_.release_phase(trace_.literal().var());
  } else if (command == "apply-phases") {
    solver_.apply_phases();
  } else if (command == "conflict-weight") {
    const ConflictWeight recorded = [this](const ConflictView&, Lit) {
      double answer = 1;
      act("conflict_weight", 0, {}, [&] { answer = trace_.real(); });
      return answer;
    };
    solver_.set_conflict_weight(trace_.either("1", "0") ? recorded : ConflictWeight());
  } else if (command == "proof") {
    const bool on = trace_.either("1", "0");
    if (on != listening_) (solver_.*(on ? &Solver::add_proof_listener : &Solver::remove_proof_listener))(listener_);
    listening_ = on;
  } else if (command == "inspect" && trace_.accept("-")) {
    solver_.inspect_conflicts(0, {});
  } else if (command == "inspect") {
    solver_.inspect_conflicts(
        trace_.number(), [this](const ConflictReport&) { act("inspect", 0, {}, [this] { trace_.number(); }); });
  } else {
    return false;
  }
  return true;
}

}  // namespace graft::replaying
