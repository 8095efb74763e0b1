#pragma once

#include <cstdint>
#include <functional>
#include <graft/fact_id.hpp>
#include <graft/literal.hpp>
#include <vector>

namespace graft::state {

/// The facts that stand, each listed under every literal and fact that it rests on.
///
/// A fact knows its position in each of those lists, so it leaves them all at once, and no list has a stale entry.
/// It can rest only on older facts, so the graph has no cycle.
class Ledger {
 public:
  /// `facts` stand. Repeats count once. With nothing to rest on, nothing is stored.
  FactId add(LitSpan literals, FactSpan facts, std::function<void()> take_back, double cost);
  /// Takes back all that rests on `literal`, dependents first. `reweigh` gets each literal whose cost has fallen.
  /// If a `take_back` throws, its fact is gone, and another call goes on with the rest.
  void take_back(Lit literal, const std::function<void(Lit)>& reweigh);

  [[nodiscard]] bool stands(FactId id) const {
    return id == FactId() || (id.slot_ < facts_.size() && facts_[id.slot_].serial == id.serial_);
  }
  [[nodiscard]] bool has_fact_on(Lit literal) const {
    return literal.index() < literals_.size() && !literals_[literal.index()].dependents.empty();
  }
  [[nodiscard]] double cost_on(Lit literal) const {
    return has_fact_on(literal) ? literals_[literal.index()].cost : 0;
  }
  [[nodiscard]] std::size_t size() const { return facts_.size() - free_.size(); }

  /// The literals at the leaves below `facts`, and `literals`, without repeats.
  [[nodiscard]] std::vector<Lit> reason(LitSpan literals, FactSpan facts);
  /// The same for one fact. It cannot change while the fact stands, so it is kept.
  [[nodiscard]] LitSpan reason(FactId id);

 private:
  /// The fact in `slot` has this list's owner as its premise number `premise`.
  struct Dependent {
    std::uint32_t slot;
    std::uint32_t premise;
  };
  /// A literal's index or a fact's slot, and the position in its list of dependents.
  struct Premise {
    std::uint32_t source;
    std::uint32_t position;
  };
  struct Fact {
    std::vector<Premise> premises;  // The literals, then the facts.
    std::uint32_t num_literals = 0;
    std::vector<Dependent> dependents;
    std::vector<Lit> reason;  // Empty until it is asked for.
    std::function<void()> take_back;
    double cost = 0;
    std::uint64_t serial = 0;  // 0 in a free slot.
    std::uint64_t visit = 0;
  };
  struct Literal {
    std::vector<Dependent> dependents;
    double cost = 0;
    std::uint64_t visit = 0;
  };

  Literal& at(Lit literal);
  bool link(std::uint32_t slot, std::uint32_t source, std::vector<Dependent>& dependents);
  void remove(std::uint32_t slot, const std::function<void(Lit)>& reweigh);

  std::vector<Literal> literals_;
  std::vector<Fact> facts_;
  std::vector<std::uint32_t> free_;
  std::vector<std::uint32_t> path_;
  std::uint64_t serial_ = 0;
  std::uint64_t visit_ = 0;
};

}  // namespace graft::state
