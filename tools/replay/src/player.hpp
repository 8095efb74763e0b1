#pragma once

#include <exception>
#include <graft/replay.hpp>
#include <memory>
#include <vector>

#include "trace_reader.hpp"

namespace graft::replaying {

/// The contexts that a callback was given.
struct Contexts {
  PropagationContext* propagation = nullptr;
  LemmaContext* lemmas = nullptr;
  DecisionContext* decision = nullptr;
  ExplanationContext* explanation = nullptr;
};

/// Makes the calls of a trace, and answers each callback as the trace says.
class Player {
 public:
  Player(TraceReader& trace, const Options& options, std::function<bool()> should_stop)
      : trace_(trace), should_stop_(std::move(should_stop)), solver_(options) {}

  Replay play();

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
  void run_call();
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
  Replay replay_;
};

/// A propagator whose every hook is `player.act`.
[[nodiscard]] std::unique_ptr<Propagator> make_stand_in(Player& player, std::uint64_t id, std::string name,
                                                        Notifications notifications, Role role);

}  // namespace graft::replaying
