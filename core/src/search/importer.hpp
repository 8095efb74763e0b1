#pragma once

#include <functional>
#include <utility>

#include "simplify/simplifier.hpp"
#include "theory/inbox.hpp"

namespace graft::core {

/// Gives the search what waits in the inbox, together with the eliminated variables that it mentions. It assigns
/// literals and finds conflicts, but undoes nothing.
class Importer {
 public:
  /// `grow` sizes the tables of every part for that many variables.
  Importer(State& state, Inbox& inbox, Simplifier& simplifier, const ClauseInserter& inserter,
           std::function<void(std::size_t)> grow)
      : state_(state), inbox_(inbox), simplifier_(simplifier), inserter_(inserter), grow_(std::move(grow)) {}

  void import_variables() {
    if (inbox_.num_vars() > state_.assignment.num_vars()) grow_(inbox_.num_vars());
  }
  /// Variables, clauses and implications. Returns whether that left the search something to do.
  bool import_all();
  [[nodiscard]] bool has_effects() const { return !inbox_.empty(); }

 private:
  State& state_;
  Inbox& inbox_;
  Simplifier& simplifier_;
  const ClauseInserter& inserter_;
  std::function<void(std::size_t)> grow_;
};

}  // namespace graft::core
