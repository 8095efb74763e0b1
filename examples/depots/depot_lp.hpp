// Capacitated facility location as a linear program in COIN-OR CLP. Nothing here knows about backtracking.
#pragma once

#include <ClpSimplex.hpp>
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <graft/literal.hpp>
#include <random>
#include <stdexcept>
#include <utility>
#include <vector>

/// Depots serve customers. Depot `j` is open if variable `j` is true; it then costs a fixed charge, and may ship
/// up to its capacity. All numbers are whole, and so is the least cost of any choice of depots.
class DepotLp {
 public:
  /// A random instance in the unit square, after Cornuéjols, Sridharan and Thizy.
  DepotLp(int depots, int customers, std::uint32_t seed) : depots_(depots) {
    std::mt19937 random(seed);
    const auto draw = [&](unsigned low, unsigned high) {
      return static_cast<double>(low + random() % (high - low));
    };
    lp_.setLogLevel(0);
    lp_.resize(depots + customers, 0);  // A row for the capacity of each depot, then for each customer's demand.
    std::vector<std::pair<double, double>> sites;
    for (int depot = 0; depot < depots; ++depot) {
      const double capacity = std::ceil(draw(10, 160) * customers / depots * 0.7);
      lp_.setRowBounds(depot, -COIN_DBL_MAX, 0);
      add_column({depot}, {-capacity}, 1, std::ceil(draw(0, 90) + draw(100, 110) * std::sqrt(capacity)));
      sites.push_back({draw(0, 1000), draw(0, 1000)});
    }
    for (int row = depots; row < depots + customers; ++row) {
      const double demand = draw(5, 35), x = draw(0, 1000), y = draw(0, 1000);
      lp_.setRowBounds(row, demand, demand);
      add_column({row}, {1}, demand, 100);  // Buying elsewhere is dear, but keeps the program feasible.
      for (int depot = 0; const auto& [depot_x, depot_y] : sites)
        add_column({depot++, row}, {1, 1}, demand, std::ceil(std::hypot(x - depot_x, y - depot_y) / 25));
    }
  }

  /// Opens or closes a depot.
  void fix(graft::Lit literal) { set_bounds(literal, literal.positive() ? 1 : 0, literal.positive() ? 1 : 0); }
  /// Lets it be open in part.
  void relax(graft::Lit literal) { set_bounds(literal, 0, 1); }
  /// The least cost at the last check.
  [[nodiscard]] double cost() const { return std::round(lp_.objectiveValue()); }

  /// Reports a conflict if the cost exceeds `budget`, and else implies each depot whose other state would.
  template <class Context>
  void check(double budget, Context& context) {
    lp_.dual(0, 7);  // Starts from the last basis, and keeps its factorisation.
    if (!lp_.isProvenOptimal()) throw std::runtime_error("CLP found no optimum");
    const double excess = lp_.objectiveValue() - (budget + 0.5);
    // Relaxing a fixed depot lowers the cost by at most its reduced cost, and moving a free one raises it by that.
    std::vector<std::pair<double, graft::Lit>> fixed, free;
    for (int depot = 0; depot < depots_; ++depot) {
      const double reduced = lp_.getReducedCost()[depot], low = lp_.getColLower()[depot];
      const graft::Lit dearer(graft::Var(static_cast<std::uint32_t>(depot)), reduced > 0);
      if (low != lp_.getColUpper()[depot]) {
        free.emplace_back(std::abs(reduced), dearer);
      } else if (dearer.positive() == (low == 1)) {
        fixed.emplace_back(std::abs(reduced), dearer);
      }
    }
    std::sort(fixed.begin(), fixed.end());
    if (excess > 0) return context.conflict(premises(fixed, excess));
    for (const auto& [rise, dearer] : free) {
      if (excess + rise > 0) context.imply(~dearer, premises(fixed, excess + rise));
    }
  }

 private:
  /// The fixed depots, without as many as `excess` can spare.
  static std::vector<graft::Lit> premises(const std::vector<std::pair<double, graft::Lit>>& fixed, double excess) {
    std::vector<graft::Lit> needed;
    for (const auto& [fall, literal] : fixed) {
      excess -= fall;
      if (excess <= 0) needed.push_back(literal);
    }
    return needed;
  }
  void add_column(const std::vector<int>& rows, const std::vector<double>& entries, double most, double price) {
    lp_.addColumn(static_cast<int>(rows.size()), rows.data(), entries.data(), 0, most, price);
  }
  void set_bounds(graft::Lit literal, double low, double high) {
    lp_.setColumnBounds(static_cast<int>(literal.var().index()), low, high);
  }

  int depots_;
  ClpSimplex lp_;
};
