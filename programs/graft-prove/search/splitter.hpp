#pragma once

#include <cstdint>
#include <graft/avatar.hpp>
#include <memory>
#include <unordered_map>
#include <vector>

#include "search/clause.hpp"
#include "search/ground_formulas.hpp"
#include "search/subsumption.hpp"

namespace graft::prover {

/// A clause that was handed to the SAT solver: under its conditions, one of these components holds. A conflict has
/// no components.
struct Split {
  const Clause* clause;
  std::vector<avatar::Name> components;
};

/// What losing a component is taken to cost.
enum class ComponentWeight : std::uint8_t {
  load,     ///< The library's default: 1 + live + frozen clauses.
  live,     ///< The live clauses alone.
  squared,  ///< Their square, so that one large loss counts more than many small ones.
  uniform   ///< 1 for each active component.
};

/// All that the prover does for AVATAR: it cuts clauses into components, and tells the library what happens to
/// clauses. The library decides which components are active, and which clauses come and go with them.
class Splitter {
 public:
  /// With `congruence`, each selection of ground components is consistent with equality.
  Splitter(TermBank& terms, ClauseStore& store, const avatar::SelectorOptions& options, ComponentWeight weight,
           bool first_guess, bool congruence);

  /// Hands a clause over to the SAT solver, if it falls into several components or is one that has a name. It must
  /// then leave the search for good. A component that has to return in its place is added to `returning`.
  bool try_split(Clause& clause, std::vector<Clause*>& returning);
  /// An empty clause refutes its conditions.
  void add_conflict(Clause& empty);

  /// The clause enters the passive set.
  void on_retained(Clause& clause);
  /// The clause is redundant, given clauses with these conditions.
  avatar::Fate on_reduced(Clause& victim, const avatar::Conditions& reducers);
  /// The clause, which is no component, leaves the search for good.
  void forget(Clause& clause);

  /// Must be called, when `selector().pending()`, before the next given clause.
  avatar::Changes update(const Limits& limits) { return bookkeeper_.update(limits); }
  [[nodiscard]] Clause& clause(avatar::ClauseHandle handle) const {
    return store_[static_cast<std::uint64_t>(handle)];
  }

  /// The split or conflict behind a step of `Selector::proof`.
  [[nodiscard]] const Split& split(ClauseTag tag) const { return splits_[static_cast<std::size_t>(tag)]; }
  [[nodiscard]] const Clause& component(avatar::Name name) const { return *components_[name.index()]; }
  [[nodiscard]] const avatar::Selector& selector() const { return selector_; }
  [[nodiscard]] const avatar::Bookkeeper& bookkeeper() const { return bookkeeper_; }

 private:
  struct VariantHash {
    std::size_t operator()(const Literals& literals) const;
  };
  struct AreVariants {
    SubsumptionTest* test;
    bool operator()(const Literals& left, const Literals& right) const { return test->are_variants(left, right); }
  };

  std::vector<Literals> cut_into_components(const Literals& literals);
  [[nodiscard]] std::optional<avatar::Name> find_name(const Literals& component) const;
  avatar::Name name(const Literals& component, const Clause& origin);
  avatar::Named name_ground(const Literal& literal);
  void add_component(avatar::Name name, const Literals& literals, const Clause& origin);
  void add_split(Clause& clause, std::vector<avatar::Name> components);
  void register_clause(Clause& clause);

  TermBank& terms_;
  ClauseStore& store_;
  bool first_guess_;
  SubsumptionTest variants_;
  std::unique_ptr<GroundFormulas> ground_formulas_;  // Null without congruence closure.
  avatar::Selector selector_;
  avatar::Bookkeeper bookkeeper_;
  avatar::Naming<Literals, VariantHash, AreVariants> naming_;
  std::unordered_map<const Term*, Var> ground_atoms_;
  std::vector<const Clause*> components_;  // By `Name::index`.
  std::vector<Split> splits_;              // By tag.
};

}  // namespace graft::prover
