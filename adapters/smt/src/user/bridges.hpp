#pragma once

#include <memory>
#include <vector>

#include "solving/engine.hpp"
#include "user/roster.hpp"

namespace graft::smt {

class Bridge;

/// The bridges of all users' theories to one engine, and the terms, as written, that the engine has been given.
class Bridges {
 public:
  Bridges(Handles& handles, Roster& roster, Engine& engine);
  ~Bridges();
  Bridges(const Bridges&) = delete;
  Bridges& operator=(const Bridges&) = delete;

  /// Lists the subterms of `term` that are new. Each bridge picks its theory's own from the list.
  void announce(TermId term);
  /// Arguments first.
  [[nodiscard]] IdSpan announced() const { return announced_; }
  void begin_solve();

 private:
  const TermStore& terms_;
  TermSet seen_;
  std::vector<TermId> announced_;
  std::vector<std::unique_ptr<Bridge>> bridges_;
};

}  // namespace graft::smt
