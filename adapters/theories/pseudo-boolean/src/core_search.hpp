#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "totalizers.hpp"

namespace graft::pb {

/// Raises a lower bound by core-guided search: OLL (Morgado, Dodaro and Marques-Silva, CP 2014), with
/// stratification, hardening, and weight-aware core extraction (Berg and Jarvisalo, CP 2017).
///
/// It assumes that literals with a weight are false. A *core* is a set of them of which one must be true. With w
/// its least weight, `w * (l1 + ... + ln)` equals `w + w * ([2 are true] + ... + [n are true])`. So w moves from
/// each of them to the bound, and the outputs of a totalizer take their place. The invariant: in each model that is
/// better than the best one, the cost is the bound plus the weights of the true literals, counting outputs not yet
/// encoded.
class CoreSearch {
 public:
  CoreSearch(Oracle& oracle, const LinearSum& objective);

  /// Goes on until the bound meets the best cost, the oracle is stopped, or its effort reaches `end`.
  void run(std::uint64_t end);

  /// No model costs less.
  [[nodiscard]] std::int64_t lower_bound() const { return std::min(bound_, oracle_.best_cost()); }
  /// The literals that have a weight now.
  [[nodiscard]] std::vector<PbTerm> remaining_objective() const;

 private:
  /// Output `count` of a totalizer.
  struct Output {
    Totalizers::Id totalizer;
    std::size_t count;
    std::int64_t weight;
  };
  struct Soft {
    Lit literal;
    std::int64_t weight;
    // The next output of its totalizer. That needs no encoding until this one has been in a core: it is false as
    // well.
    std::optional<Output> successor{};
  };
  /// Positions in `softs_`.
  using Core = std::vector<std::size_t>;

  void add_soft(const Soft& soft);
  [[nodiscard]] std::vector<Core> find_binary_cores();
  void relax_cliques();
  void relax_clique(const Core& clique);
  std::int64_t take_least_weight(const Core& core);
  void harden();
  bool lower_threshold();
  [[nodiscard]] Core failed_softs() const;
  Result solve_without(const Core& softs, std::uint64_t most_effort);
  void shrink(Core& core);
  void relax(const Core& core);
  void encode_delayed();

  Oracle& oracle_;
  Totalizers totalizers_{oracle_};
  std::vector<Soft> softs_;
  std::unordered_map<Lit, std::size_t> positions_;
  std::vector<Output> delayed_;  // They wait until the literals that are assumed now have no core left.
  std::int64_t bound_ = 0;
  std::int64_t threshold_ = PseudoBoolean::max_magnitude;  // Lighter literals are not assumed yet.
};

}  // namespace graft::pb
