#pragma once

#include <vector>

#include "base/assignment.hpp"
#include "base/proof_log.hpp"
#include "base/slim_vector.hpp"

namespace graft::core {

/// Permanent clauses with full occurrence lists, kept free of subsumed clauses and of the literals that
/// self-subsuming resolution removes.
class OccurrenceFormula {
 public:
  enum class Id : std::uint32_t {};

  OccurrenceFormula(std::size_t variables, ProofLog& proof);

  void add(LitSpan clause);
  /// Says nothing to the proof.
  void remove(Id id);

  /// Lets each clause that is new or shorter subsume and strengthen the others, while `steps` last.
  void subsume(std::int64_t& steps);

  [[nodiscard]] LitSpan operator[](Id id) const { return {literals_.data() + entry(id).start, entry(id).size}; }
  [[nodiscard]] std::span<const Id> occurrences(Lit lit);
  [[nodiscard]] std::uint32_t count(Lit lit) const { return counts_[lit]; }
  /// Whether the empty clause was derived.
  [[nodiscard]] bool refuted() const { return refuted_; }

  /// Whether the variable lost an occurrence since this was last asked.
  [[nodiscard]] bool take_touched(Var var) { return std::exchange(touched_[var], 0) != 0; }

  template <class Visit>
  void for_each(Visit&& visit) const {
    for (std::uint32_t i = 0; i < entries_.size(); ++i) {
      if (!entries_[i].removed) visit((*this)[Id{i}]);
    }
  }

 private:
  struct Entry {
    std::size_t start;
    /// A bit for each variable, modulo 64.
    std::uint64_t signature;
    std::uint32_t size;
    bool removed;
    bool queued;
  };

  [[nodiscard]] Entry& entry(Id id) { return entries_[static_cast<std::uint32_t>(id)]; }
  [[nodiscard]] const Entry& entry(Id id) const { return entries_[static_cast<std::uint32_t>(id)]; }
  void changed(Id id);
  void subsume_with(Id id, std::int64_t& steps);
  void strengthen(Id id, Lit lit);

  ProofLog& proof_;
  std::vector<Entry> entries_;
  std::vector<Lit> literals_;
  /// May still list removed clauses.
  LitTable<SlimVector<Id>> occurrences_;
  LitTable<std::uint32_t> counts_;
  VarTable<std::uint8_t> touched_;
  LitTable<std::uint8_t> marked_;
  std::vector<Id> queue_;
  std::vector<std::pair<Id, Lit>> to_strengthen_;
  bool refuted_ = false;
};

}  // namespace graft::core
