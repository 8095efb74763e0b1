#pragma once

#include <exception>
#include <graft/replay.hpp>
#include <memory>
#include <unordered_map>
#include <vector>

#include "trace_reader.hpp"

namespace graft::replaying {

/// The contexts that a callback was given.
struct Contexts {
  PropagationContext* propagation = nullptr;
  LemmaContext* lemmas = nullptr;
  DecisionContext* decision = nullptr;
  ExplanationContext* explanation = nullptr;
  Lit explained{};  ///< What `explanation` asks about.
};

/// How far a search could be repeated.
struct Attempt {
  Replay replay;
  /// By line, the literal that each `because` of the repeated solves explains.
  std::unordered_map<std::size_t, Lit> explained;
  bool was_stopped = false;
};

/// Makes the calls of a trace, and answers each callback as the trace says.
class Player {
 public:
  Player(TraceReader& trace, const Options& options, std::function<bool()> should_stop)
      : trace_(trace), should_stop_(std::move(should_stop)), solver_(options) {}

  /// Runs the trace up to its end or its first divergence.
  Attempt play();

  /// Makes the current line's call, which is not a solve.
  void run_call();
  /// From now on, the stand-ins give the default answers.
  void ignore_callbacks() { answers_callbacks_ = false; }
  [[nodiscard]] Solver& solver() { return solver_; }
  /// Whether all variables of these literals exist.
  [[nodiscard]] bool knows(LitSpan literals) const;

  /// Acts out the next callback. `read_answer` reads the rest of its `return` line, if the trace has one.
  void act(std::string_view hook, std::uint64_t id, const Contexts& contexts,
           const std::function<void()>& read_answer);
  [[nodiscard]] TraceReader& trace() { return trace_; }

 private:
  struct Diverged {
    std::string how;
  };

  void run_solve(bool only_propagate);
  void check_result(const Replay::Solve& solve);
  bool poll();
  bool run_propagator_call(std::string_view command);
  bool run_setting(std::string_view command);
  bool run_context_call(const Contexts& contexts);
  void ensure_vars(std::uint64_t count);
  Propagator& propagator();

  TraceReader& trace_;
  std::function<bool()> should_stop_;
  ProofListener listener_;
  bool listening_ = false;
  std::vector<std::unique_ptr<Propagator>> propagators_;
  Solver solver_;
  std::uint64_t callbacks_ = 0;
  bool answers_callbacks_ = true;
  std::uint64_t conflicts_at_poll_ = 0;
  std::unordered_map<std::size_t, Lit> explained_;  // In this solve. They count once it has ended as recorded.
  Attempt attempt_;
};

/// Asks as that stand-in. The question is part of the trace, as it may bring new chunk ids into being.
/// Returns false if a literal is not assigned.
[[nodiscard]] bool ask_for_chunks(const Propagator& stand_in, LitSpan literals);
/// A propagator whose every hook is `player.act`.
[[nodiscard]] std::unique_ptr<Propagator> make_stand_in(Player& player, std::uint64_t id, std::string name,
                                                        Notifications notifications, Role role);

}  // namespace graft::replaying
