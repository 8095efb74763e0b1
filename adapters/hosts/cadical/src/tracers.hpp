#pragma once

#include <cadical/tracer.hpp>
#include <graft/antecedents.hpp>
#include <map>
#include <optional>
#include <vector>

#include "session.hpp"

namespace graft::cadical {

/// Tells the connected tracers of a solver's proof. It listens only while there is one.
class Tracers final : private AntecedentListener {
 public:
  struct Connection {
    CaDiCaL::Tracer* tracer;
    bool wants_antecedents;
    bool wants_finalized;
  };

  explicit Tracers(ipasir::Session& session) : session_(session) {}
  ~Tracers() override;

  void connect(Connection connection);
  bool disconnect(CaDiCaL::Tracer* tracer);

  template <class Call>
  void tell(Call call) {
    for (const Connection& connection : connections_) call(*connection.tracer);
  }
  /// Reports the answer of the solve that has just ended.
  void conclude();

 private:
  struct Step {
    std::int64_t id;
    std::vector<int> clause;
    std::vector<std::int64_t> antecedents;
  };

  void input(ClauseId id, LitSpan clause) override;
  void lemma(ClauseId id, LitSpan clause) override { input(id, clause); }
  void derived(ClauseId id, LitSpan clause, std::span<const ClauseId> antecedents) override;
  void deleted(ClauseId id, LitSpan clause) override;

  void remember(std::int64_t id, const std::vector<int>& clause, bool is_derived);
  void tell_derived(const Step& step);
  std::vector<Step> negate_cores();
  void conclude_unsat(const std::vector<Step>& assumption_clauses);

  ipasir::Session& session_;
  std::vector<Connection> connections_;
  std::optional<AntecedentFinder> finder_;
  std::vector<bool> is_derived_;
  /// Kept only if a tracer wants them finalized.
  std::optional<std::map<std::int64_t, std::vector<int>>> live_clauses_;
  std::int64_t empty_clause_ = 0;
  /// Takes the steps of `AntecedentFinder::conclude`, which end with the assumption clauses.
  std::optional<std::vector<Step>> held_back_;
};

}  // namespace graft::cadical
