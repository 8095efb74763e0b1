#pragma once

#include <algorithm>
#include <cadical.hpp>
#include <cstdlib>
#include <functional>
#include <map>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "support/oracle.hpp"

namespace graft::test {

/// A host that relies on all that CaDiCaL's order of callbacks allows, and throws where a solver breaks it. Its
/// theory is a list of clauses, which it propagates with reasons that it drops at a pop. It needs no doctest, so
/// that it also runs on the real CaDiCaL.
class StrictHost : public CaDiCaL::ExternalPropagator, public CaDiCaL::FixedAssignmentListener {
 public:
  StrictHost(CaDiCaL::Solver& solver, int observed, IntCnf theory = {})
      : solver_(solver), theory_(std::move(theory)) {
    solver.connect_external_propagator(this);
    for (int var = 1; var <= observed; ++var) solver.add_observed_var(var);
    observed_ = observed;
  }
  ~StrictHost() override {
    is_leaving_ = true;  // CaDiCaL pops and replays while it unobserves the variables one by one.
    solver_.disconnect_external_propagator();
  }
  StrictHost(const StrictHost&) = delete;
  StrictHost& operator=(const StrictHost&) = delete;

  int solve(const IntClause& assumptions = {}) {
    for (const int lit : assumptions) solver_.assume(lit);
    assumptions_.clear();
    for (const int lit : assumptions) {
      if (std::count(assumptions_.begin(), assumptions_.end(), lit) == 0) assumptions_.push_back(lit);
    }
    accepted_ = false;
    const int status = solver_.solve();
    expects_pop_to_root_ = !starts_.empty();
    note("answer", status);
    return status;
  }

  void backtrack(std::size_t level) {
    solver_.force_backtrack(level);
    require(depth() <= level, "force_backtrack has not popped");
  }

  [[nodiscard]] bool holds(int lit) const { return true_.count(lit) > 0; }
  [[nodiscard]] bool is_open(int lit) const { return !holds(lit) && !holds(-lit); }
  [[nodiscard]] std::size_t depth() const { return starts_.size(); }
  /// The calls so far. A run of announcements counts as one, and is sorted, as solvers propagate in any order.
  [[nodiscard]] std::string transcript() {
    note("");
    return transcript_;
  }

  std::function<int()> on_decide = [] { return 0; };
  std::function<bool(const IntClause&)> on_check = [](const IntClause&) { return true; };
  /// Clauses to give at the next polls.
  IntCnf waiting;
  bool propagates = true;
  std::set<int> fixed;
  int propagations = 0;
  int reasons_given = 0;

 private:
  void require(bool condition, const char* fault) const {
    if (!condition) throw std::logic_error(fault + (", after: " + transcript_));
  }

  void note(const std::string& word, int number = 0) {
    for (const int lit : std::exchange(announced_, {})) transcript_ += std::to_string(lit) + " ";
    if (!word.empty()) transcript_ += word + (number == 0 ? "" : ":" + std::to_string(number)) + " ";
  }

  void require_in_step() const {
    require(!expects_pop_to_root_, "a solve has not begun with a pop to level 0");
    require(!accepted_, "a callback has come after the accepted model");
  }

  void begin_question() const {
    require_in_step();
    for (std::size_t i = 0; i < std::min(depth(), assumptions_.size()); ++i) {
      const int lit = assumptions_[i];
      require(std::abs(lit) > observed_ || holds(lit), "the level of an assumption is open, but it is not true");
    }
  }

  void notify_assignment(const std::vector<int>& lits) override {
    if (is_leaving_) return;
    require_in_step();
    for (const int lit : lits) {
      require(std::abs(lit) <= observed_ && is_open(lit), "a literal is announced that is assigned or unobserved");
      trail_.push_back(lit);
      true_.insert(lit);
      announced_.insert(lit);
    }
  }

  void notify_new_decision_level() override {
    require_in_step();
    starts_.push_back(trail_.size());
    note("push");
  }

  void notify_backtrack(std::size_t new_level) override {
    if (is_leaving_) return;
    require(new_level < depth(), "a pop is to a level that is not below");
    require(!std::exchange(expects_pop_to_root_, false) || new_level == 0,
            "the pop between solves is not to level 0");
    for (; trail_.size() > starts_[new_level]; trail_.pop_back()) true_.erase(trail_.back());
    starts_.resize(new_level);
    std::erase_if(reasons_, [&](const auto& entry) { return entry.second.level > new_level; });
    note("pop-to-" + std::to_string(new_level));
  }

  void notify_fixed_assignment(int lit) override {
    require(!holds(-lit), "a literal is fixed while its negation is on the stack");
    require(fixed.insert(lit).second, "a literal is fixed twice");
  }

  [[nodiscard]] IntClause not_false(IntClause clause) const {
    std::erase_if(clause, [&](int lit) { return holds(-lit); });
    return clause;
  }

  int cb_propagate() override {
    begin_question();
    for (const IntClause& clause : theory_) {
      const IntClause open = not_false(clause);
      if (!propagates || open.size() != 1 || holds(open[0])) continue;
      reasons_[open[0]] = {clause, depth()};
      ++propagations;
      note("imply", open[0]);
      return open[0];
    }
    return 0;
  }

  int cb_add_reason_clause_lit(int lit) override {
    if (next_literal_ == 0) {
      require(reasons_.count(lit) > 0, "a reason is asked for after its level was popped");
      giving_ = reasons_[lit].clause;
      ++reasons_given;
      announced_.clear();  // Literals that are assigned just before a conflict need not be announced.
      if (depth() > 0) note("why", lit);
    }
    return cb_add_external_clause_lit();
  }

  bool cb_has_external_clause(bool& is_forgettable) override {
    begin_question();
    is_forgettable = waiting.empty() && are_reasons_forgettable;
    const auto falsified = std::find_if(theory_.begin(), theory_.end(),
                                        [&](const IntClause& clause) { return not_false(clause).empty(); });
    if (waiting.empty() && falsified == theory_.end()) return false;
    giving_ = waiting.empty() ? *falsified : waiting.front();
    if (!waiting.empty()) waiting.erase(waiting.begin());
    note("clause");
    return true;
  }

  int cb_add_external_clause_lit() override {
    if (next_literal_ < giving_.size()) return giving_[next_literal_++];
    next_literal_ = 0;
    return 0;
  }

  int cb_decide() override {
    begin_question();
    require(depth() >= assumptions_.size(), "a decision is asked for before the assumptions have their levels");
    note("decide");
    return on_decide();
  }

  bool cb_check_found_model(const std::vector<int>& model) override {
    begin_question();
    require(std::set<int>(model.begin(), model.end()) == true_, "the model is not the stack");
    note("check");
    accepted_ = on_check(model);
    return accepted_;
  }

  struct Reason {
    IntClause clause;
    std::size_t level = 0;
  };

  CaDiCaL::Solver& solver_;
  IntCnf theory_;
  int observed_ = 0;
  IntClause assumptions_;
  IntClause trail_;
  std::set<int> true_;
  std::vector<std::size_t> starts_;
  std::map<int, Reason> reasons_;
  IntClause giving_;
  std::size_t next_literal_ = 0;
  bool expects_pop_to_root_ = false;
  bool accepted_ = false;
  bool is_leaving_ = false;
  std::set<int> announced_;
  std::string transcript_;
};

/// Drops the clauses that have a variable twice.
inline IntCnf without_repeats(IntCnf cnf) {
  std::erase_if(cnf, [](const IntClause& c) {
    return std::abs(c[0]) == std::abs(c[1]) || std::abs(c[0]) == std::abs(c[2]) || std::abs(c[1]) == std::abs(c[2]);
  });
  return cnf;
}

}  // namespace graft::test
