#pragma once

#include <algorithm>
#include <array>
#include <cadical.hpp>
#include <cstdint>
#include <cstdlib>
#include <random>
#include <vector>

namespace graft::bench {

/// Each job visits every machine once, in a random order. Operation `machines * j + k` is step `k` of job `j`.
struct JobShop {
  JobShop(std::size_t jobs, std::size_t machine_count, unsigned seed) : machines(machine_count) {
    std::mt19937 random(seed);
    for (std::size_t job = 0; job < jobs; ++job) {
      const std::size_t first = machine.size();
      for (std::size_t step = 0; step < machines; ++step) {
        duration.push_back(1 + static_cast<int>(random() % 99));
        machine.push_back(step);
        std::swap(machine.back(), machine[first + random() % (step + 1)]);
      }
    }
  }

  std::size_t machines;
  std::vector<std::size_t> machine;
  std::vector<int> duration;
};

/// Whether a job shop ends by a deadline. There is a variable for the order of each two operations on one machine.
/// The theory keeps, for each operation, the longest path before it and after it, and implies the orders that those
/// force. A reason is a walk along the two paths, which is made only if the solver asks.
class JobShopTheory : public CaDiCaL::ExternalPropagator {
 public:
  JobShopTheory(CaDiCaL::Solver& solver, const JobShop& shop, int deadline)
      : duration_(shop.duration), deadline_(deadline), operations_(shop.duration.size()) {
    are_reasons_forgettable = true;
    solver.connect_external_propagator(this);
    for (std::size_t b = 0; b < operations_.size(); ++b) {
      for (std::size_t a = 0; a < b; ++a) {
        if (shop.machine[a] != shop.machine[b]) continue;
        const int var = static_cast<int>(pairs_.size());
        pairs_.push_back({{a, b}});
        operations_[a].precedes_by.push_back(var);
        operations_[b].precedes_by.push_back(-var);
        solver.add_observed_var(var);
      }
      dirty_.push_back(b);
    }
    for (std::size_t b = 0; b < operations_.size(); ++b) {
      if (b % shop.machines != 0) add_edge({b - 1, b}, 0);
    }
  }

  void notify_assignment(const std::vector<int>& lits) override {
    heard += lits.size();
    for (const int lit : lits) {
      pair_of(lit).assigned = true;
      assigned_.push_back(lit);
      add_edge(ends(lit), lit);
    }
  }

  void notify_new_decision_level() override { levels_.push_back({assigned_.size(), bounds_.size()}); }

  void notify_backtrack(std::size_t level) override {
    for (; assigned_.size() > levels_[level].assigned; assigned_.pop_back()) {
      pair_of(assigned_.back()).assigned = false;
      for (const std::size_t side : {before, after})
        operations_[ends(assigned_.back())[side]].edges[side].pop_back();
    }
    for (; bounds_.size() > levels_[level].bounds; bounds_.pop_back())
      operations_[bounds_.back().operation].bound[bounds_.back().side] = bounds_.back().replaced;
    levels_.resize(level);
    dirty_.clear();
    if (std::max(conflict_[before], conflict_[after]) >= bounds_.size()) conflict_ = {};
  }

  int cb_propagate() override {
    for (; !has_conflict() && !dirty_.empty(); dirty_.pop_back()) {
      for (const int precedes : operations_[dirty_.back()].precedes_by) {
        if (pair_of(precedes).assigned) continue;
        if (is_too_long(precedes)) return -precedes;
        if (is_too_long(-precedes)) return precedes;
      }
    }
    return 0;
  }

  int cb_add_reason_clause_lit(int lit) override {
    if (clause_.empty()) {
      ++reasons;
      explain(pair_of(lit).reason);
      clause_.push_back(lit);
    }
    return cb_add_external_clause_lit();
  }

  bool cb_has_external_clause(bool& is_forgettable) override {
    is_forgettable = true;
    if (has_conflict()) explain(conflict_);
    return has_conflict();
  }

  int cb_add_external_clause_lit() override {
    const int lit = clause_.back();
    clause_.pop_back();
    return lit;
  }

  bool cb_check_found_model(const std::vector<int>& /*model*/) override { return !has_conflict(); }

  std::uint64_t heard = 0;
  std::uint64_t reasons = 0;

 private:
  using Two = std::array<std::size_t, 2>;
  static constexpr std::size_t before = 0;
  static constexpr std::size_t after = 1;

  /// The longest path on one side of an operation: the path `cause`, and then the edge of `lit`. Bound 0 is no
  /// path.
  struct Bound {
    std::size_t operation = 0;
    std::size_t side = 0;
    int length = 0;
    int lit = 0;
    std::size_t cause = 0;
    std::size_t replaced = 0;
  };
  struct Edge {
    std::size_t to;
    int lit;
  };
  struct Operation {
    Two bound{};
    std::array<std::vector<Edge>, 2> edges;  // Those along which the bound of each side travels.
    std::vector<int> precedes_by;
  };
  struct Pair {
    Two operations{};
    Two reason{};
    bool assigned = false;
  };
  struct Level {
    std::size_t assigned;
    std::size_t bounds;
  };

  Pair& pair_of(int lit) { return pairs_[static_cast<std::size_t>(std::abs(lit))]; }
  Two ends(int lit) {
    const Two both = pair_of(lit).operations;
    return lit > 0 ? both : Two{both[1], both[0]};
  }
  [[nodiscard]] int length(Two paths) const { return bounds_[paths[before]].length + bounds_[paths[after]].length; }
  [[nodiscard]] bool has_conflict() const { return conflict_[before] + conflict_[after] != 0; }

  bool is_too_long(int lit) {
    const auto [a, b] = ends(lit);
    const Two paths{operations_[a].bound[before], operations_[b].bound[after]};
    if (length(paths) + duration_[a] + duration_[b] <= deadline_) return false;
    pair_of(lit).reason = paths;
    return true;
  }

  void add_edge(Two edge, int lit) {
    for (const std::size_t side : {before, after})
      operations_[edge[side]].edges[side].push_back({edge[1 - side], lit});
    for (const std::size_t side : {before, after}) {
      std::size_t next = bounds_.size();
      relax(edge[side], side, {edge[1 - side], lit});
      for (; next < bounds_.size(); ++next) {
        const std::size_t from = bounds_[next].operation;
        if (operations_[from].bound[side] != next) continue;
        for (const Edge out : operations_[from].edges[side]) relax(from, side, out);
      }
    }
  }

  /// A cycle makes paths grow until they pass the deadline.
  void relax(std::size_t from, std::size_t side, Edge edge) {
    const std::size_t cause = operations_[from].bound[side];
    const int longer = bounds_[cause].length + duration_[from];
    Two& bound = operations_[edge.to].bound;
    if (has_conflict() || longer <= bounds_[bound[side]].length) return;
    bounds_.push_back({edge.to, side, longer, edge.lit, cause, bound[side]});
    bound[side] = bounds_.size() - 1;
    dirty_.push_back(edge.to);
    if (length(bound) + duration_[edge.to] > deadline_) conflict_ = bound;
  }

  void explain(Two paths) {
    clause_.assign(1, 0);
    for (std::size_t bound : paths) {
      for (; bound != 0; bound = bounds_[bound].cause) {
        const int lit = -bounds_[bound].lit;
        if (std::find(clause_.begin(), clause_.end(), lit) == clause_.end()) clause_.push_back(lit);
      }
    }
  }

  std::vector<int> duration_;
  int deadline_;
  std::vector<Operation> operations_;
  std::vector<Pair> pairs_{Pair()};
  std::vector<Bound> bounds_{Bound()};
  std::vector<int> assigned_;
  std::vector<Level> levels_;
  std::vector<std::size_t> dirty_;
  Two conflict_{};
  std::vector<int> clause_;
};

}  // namespace graft::bench
