#pragma once

#include <graft/context.hpp>
#include <graft/errors.hpp>
#include <optional>
#include <string>
#include <vector>

#include "base/budget.hpp"
#include "theory/check_log.hpp"
#include "theory/inbox.hpp"
#include "theory/standing_deferrals.hpp"
#include "theory/standing_implications.hpp"

// The contexts that callbacks get. They check the contract, and hand effects to the inbox.

namespace graft::core {

enum class Hook : std::uint8_t {
  none,
  notify_backtrack,
  notify_assignment,
  notify_fixed,
  notify_sync,
  propagate,
  add_clause,
  check_model,
  decide,
  choose_sign,
  weight,
  explain
};

[[nodiscard]] std::string_view name_of(Hook hook);

/// The parts of the solver that a context works on.
struct SolverAccess {
  State& state;
  Trail& trail;
  Inbox& inbox;
  Budget& budget;
};

/// One propagator as its contexts see it.
struct Caller {
  [[noreturn]] void refuse(std::optional<Lit> lit, const std::string& rule) const {
    throw ContractError(name, lit, rule);
  }

  void require_known(Lit lit) const {
    if (!solver.inbox.knows(lit)) refuse(lit, "its variable does not exist");
  }
  void require_assigned(Lit lit, const char* what) const;
  void require_premise(Lit premise, std::optional<Lit> implied) const {
    if (solver.inbox.value(premise) != Value::is_true || implied == premise) check_premise(premise, implied);
  }
  void check_premise(Lit premise, std::optional<Lit> implied) const;
  [[nodiscard]] ChunkSet chunks(LitSpan literals);
  [[nodiscard]] std::optional<Chunk> latest_chunk(Lit lit) const;

  SolverAccess solver;
  PropagatorId id;
  std::string name;
  Mirror mirror;
  StandingImplications implications{solver.state.assignment, solver.inbox};
  StandingDeferrals deferrals{solver.state.assignment};
  CheckLog checks{mirror};
  Promises promises{};
  bool may_defer = true;
  /// Whether it has asked for chunks or named any, and so may have filed state under them.
  bool uses_chunks = false;
  /// The hook that is running.
  Hook hook = Hook::none;
};

/// Implements the `View` part of a context.
template <class Context>
class Viewing : public Context {
 public:
  explicit Viewing(Caller& caller) : caller_(caller) { refresh(); }

  /// The table of values has moved.
  void refresh() { this->show(assignment().values()); }

  [[nodiscard]] bool is_fixed(Lit lit) const final {
    return this->is_true(lit) && assignment().is_fixed(lit) && !caller_.mirror.hides_that_fixed(lit);
  }
  [[nodiscard]] bool is_decision(Lit lit) const final {
    return this->is_true(lit) && assignment().is_decision(lit);
  }
  [[nodiscard]] ChunkSet chunks(LitSpan literals) const final { return caller_.chunks(literals); }
  [[nodiscard]] std::optional<Chunk> latest_chunk(Lit lit) const final { return caller_.latest_chunk(lit); }
  [[nodiscard]] std::uint64_t stamp(Lit lit) const override {
    caller_.require_assigned(lit, "a stamp");
    return assignment().stamp(lit);
  }
  [[nodiscard]] std::size_t num_vars() const final { return caller_.solver.inbox.num_vars(); }

 protected:
  ~Viewing() = default;

  [[nodiscard]] Caller& caller() const { return caller_; }
  [[nodiscard]] const Assignment& assignment() const { return caller_.solver.state.assignment; }
  [[nodiscard]] Recorder& recorder() const { return caller_.solver.state.recorder; }

 private:
  [[nodiscard]] Value value_beyond_table(Lit lit) const final {
    caller_.require_known(lit);
    return Value::unassigned;
  }

  Caller& caller_;
};

class SearchContext final : public Viewing<LemmaContext> {
 public:
  using Viewing::Viewing;

  void imply(Lit lit, LitSpan premises) override;
  void imply_deferred(Lit lit, const ChunkSet& bound) override;
  void conflict(LitSpan premises) override;
  void stop() override { caller().solver.budget.request_stop(); }
  bool should_stop() override;
  ClauseStatus add_clause(LitSpan clause, Lifetime lifetime) override;
  Var new_var() override;
  [[nodiscard]] ModelChanges changes() override;

 private:
  void require_propagating(std::optional<Lit> lit) const;
  void require_adding() const;
};

class DecidingContext final : public Viewing<DecisionContext> {
 public:
  using Viewing::Viewing;

  void undo(Lit decision) override;
  [[nodiscard]] std::vector<Lit> take_undo_requests() { return std::exchange(requests_, {}); }

 private:
  std::vector<Lit> requests_;
};

class ExplainingContext final : public Viewing<ExplanationContext> {
 public:
  using Viewing::Viewing;

  /// How far the implication has come.
  enum class Stage : std::uint8_t {
    assigned,  ///< It took effect earlier, and so has a stamp and a bound to respect.
    arriving,  ///< It is about to take effect.
    lost       ///< It never did. The theory may have forgotten it, so premises that do not hold are no error.
  };

  void ask_about(Lit lit, Stage stage);
  void because(LitSpan premises) override;
  /// A literal that is yet to be assigned comes after all others.
  [[nodiscard]] std::uint64_t stamp(Lit lit) const override {
    return lit == lit_ && stage_ == Stage::lost ? assignment().next_stamp() : Viewing::stamp(lit);
  }
  /// The reason, with the literal first. If `because` gave none, it is empty for a lost one, and else this throws.
  [[nodiscard]] LitSpan answer() const;

 private:
  Lit lit_;
  Stage stage_ = Stage::arriving;
  std::vector<Lit> clause_;
};

}  // namespace graft::core
