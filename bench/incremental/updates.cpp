// updates VARIABLES UPDATES any|true SEED
//
// An IPASIR client. It solves a large, easy formula, and then again and again adds a binary clause that the model
// falsifies: over any two variables, or over two true ones. It prints CPU seconds as JSON.

#include <graft/ipasir.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include "cpu_seconds.hpp"

namespace {

constexpr int satisfiable = 10;
constexpr int variables_per_implication = 5;
constexpr std::ptrdiff_t early_updates = 10;

class Workload {
 public:
  Workload(int variables, unsigned long seed) : variables_(variables), random_(seed) {
    for (int first = 1; first + 2 <= variables; first += 3) add({first, first + 1, first + 2});
    for (int count = variables / variables_per_implication; count > 0; --count)
      add({-any_variable(), any_variable()});
  }
  ~Workload() { ipasir_release(solver_); }
  Workload(const Workload&) = delete;
  Workload& operator=(const Workload&) = delete;

  double timed_solve() {
    const double start = cpu_seconds();
    solve();
    return cpu_seconds() - start;
  }

  /// The time covers the new clause, the solve, and the first look at the model, which some solvers put off.
  double timed_update(bool true_variables_only) {
    const int first = true_literal(true_variables_only);
    const int second = true_literal(true_variables_only);
    const double start = cpu_seconds();
    add({-first, -second});
    solve();
    if (is_true(first) && is_true(second)) {
      throw std::runtime_error("the model falsifies the new clause");
    }
    return cpu_seconds() - start;
  }

  void check_model() {
    bool satisfied = false;
    for (const int lit : clauses_) {
      if (lit == 0 && !satisfied) throw std::runtime_error("the last model falsifies a clause");
      satisfied = lit != 0 && (satisfied || is_true(lit));
    }
  }

  void reserve(std::size_t updates) { clauses_.reserve(clauses_.size() + 3 * updates); }

 private:
  int any_variable() { return 1 + static_cast<int>(random_() % static_cast<unsigned>(variables_)); }
  bool is_true(int lit) { return (ipasir_val(solver_, std::abs(lit)) > 0) == (lit > 0); }

  int true_literal(bool positive_only) {
    for (;;) {
      const int var = any_variable();
      if (is_true(var)) return var;
      if (!positive_only) return -var;
    }
  }

  void add(std::initializer_list<int> clause) {
    for (const int lit : clause) ipasir_add(solver_, lit);
    ipasir_add(solver_, 0);
    clauses_.insert(clauses_.end(), clause);
    clauses_.push_back(0);
  }

  void solve() {
    if (ipasir_solve(solver_) != satisfiable) throw std::runtime_error("no model: too many updates for this size");
  }

  void* solver_ = ipasir_init();
  int variables_;
  std::mt19937_64 random_;
  std::vector<int> clauses_;
};

void measure(const std::vector<std::string>& arguments) {
  if (arguments.size() != 4 || (arguments[2] != "any" && arguments[2] != "true") || std::stoi(arguments[0]) < 3 ||
      std::stoi(arguments[1]) < early_updates) {
    throw std::runtime_error(
        "usage: updates VARIABLES UPDATES any|true SEED, with 3 variables and 10 updates or more");
  }
  Workload workload(std::stoi(arguments[0]), std::stoul(arguments[3]));
  std::vector<double> times(std::stoul(arguments[1]));
  workload.reserve(times.size());
  const double first_solve = workload.timed_solve();
  for (double& time : times) time = workload.timed_update(arguments[2] == "true");
  workload.check_model();
  std::printf("{\"solver\": \"%s\", \"first_solve\": %g, \"early\": %g, \"mean\": %g, \"slowest\": %g}\n",
              ipasir_signature(), first_solve,
              std::accumulate(times.begin(), times.begin() + early_updates, 0.0) / early_updates,
              std::accumulate(times.begin(), times.end(), 0.0) / static_cast<double>(times.size()),
              *std::max_element(times.begin(), times.end()));
}

}  // namespace

int main(int argc, char** argv) {
  try {
    measure({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "updates: %s\n", error.what());
    return 1;
  }
}
