#pragma once

#include <cstddef>
#include <cstdint>
#include <graft/context.hpp>
#include <graft/ipasir_up.hpp>
#include <unordered_map>
#include <vector>

#include "clause_list.hpp"

namespace graft::ipasir {

/// The name of the bridge in a `ContractError`.
inline constexpr const char* bridge_name = "IPASIR-UP";

/// Fetches and checks a client's reasons, and knows which it still owes.
///
/// A client drops the data for a reason when the level that it propagated on is popped. The literal nearly always
/// goes with that level. Where it does not, its reason is fetched before the pop, and saved.
class Reasons {
 public:
  explicit Reasons(ExternalPropagator& client) : client_(client) {}

  /// The premises of a propagated literal, valid until the next call. Throws `ContractError` for a bad reason.
  LitSpan premises(Lit lit, const View& view, bool was_deferred);

  /// The client has propagated `lit`, and was not asked why.
  void defer(Lit lit, std::size_t client_level, std::uint32_t solver_level);
  /// Whether the reason of a deferred literal is saved, or the client can still give it.
  [[nodiscard]] bool has(Lit lit) const { return is_owed_[lit.index()] || saved_.contains(lit); }
  /// All that the solver assigned above `solver_level` is undone, or about to be.
  void forget_above(std::uint32_t solver_level) {
    for (; !debts_.empty() && debts_.back().solver_level > solver_level; debts_.pop_back())
      is_owed_[debts_.back().lit.index()] = false;
  }
  /// To be called before the client pops to `client_level`.
  void save_above(std::size_t client_level);

  /// Fetched reasons, until the bridge has added them as clauses. A forgettable one is listed only if it was
  /// deferred.
  ClauseList permanent;
  ClauseList forgettable;

 private:
  struct Debt {
    Lit lit;
    std::uint32_t solver_level;
    std::size_t client_level;
  };

  void fetch(Lit lit, std::vector<int>& reason);

  ExternalPropagator& client_;
  std::vector<Debt> debts_;
  std::vector<bool> is_owed_;
  std::unordered_map<Lit, std::vector<int>> saved_;
  std::vector<int> reason_;
  std::vector<Lit> literals_;
};

}  // namespace graft::ipasir
