// assumptions WORKLOAD FILE ROUNDS MODE runs at most ROUNDS solves on a plain DIMACS file.
//
//   mus     One selector per clause; shrinks the unsatisfiable core by deletion.
//   cores   Assumes every variable false, and drops each core, as core-guided MaxSAT does.
//   retire  Short queries, as of IC3: each has a clause under a fresh activation literal, which a unit then
//   retires. scopes  Like retire, but the clauses also define fresh variables, as after push and pop in SMT.
//
// It prints JSON: the solves, and the CPU seconds of all, of their first tenth and of their last.

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <numeric>
#include <random>
#include <sstream>
#include <stdexcept>

#include "backend.hpp"
#include "cpu_seconds.hpp"

namespace {

using Clause = std::vector<int>;

class Workload {
 public:
  Workload(const std::string& file, std::size_t rounds, const std::string& mode)
      : solver_(make_backend(mode)), rounds_(rounds) {
    std::ifstream in(file);
    if (!in) throw std::runtime_error("cannot read " + file);
    Clause clause;
    for (std::string line; std::getline(in, line) && !line.starts_with('%');) {
      std::istringstream words(line);
      for (int lit = 0; words >> lit;) {
        variables_ = std::max(variables_, std::abs(lit));
        if (lit != 0) clause.push_back(lit);
        if (lit == 0) clauses_.push_back(std::move(clause)), clause.clear();
      }
    }
    last_variable_ = variables_;
  }

  void shrink_core() {
    std::vector<int> open;
    for (Clause& clause : clauses_) {
      open.push_back(++last_variable_);
      clause.push_back(-open.back());
    }
    load();
    if (solve(open)) throw std::runtime_error("mus needs an unsatisfiable formula");
    keep_failed(open);
    while (!open.empty() && has_rounds_left()) {
      const int tried = open.back();
      open.pop_back();
      const bool is_needed = solve(open);
      if (!is_needed) keep_failed(open);
      solver_->add({is_needed ? tried : -tried});
    }
  }

  void drop_cores() {
    load();
    std::vector<int> open(static_cast<std::size_t>(variables_));
    std::iota(open.begin(), open.end(), -variables_);
    std::reverse(open.begin(), open.end());
    while (has_rounds_left() && !solve(open)) std::erase_if(open, [&](int lit) { return solver_->failed(lit); });
  }

  void retire_activation_literals(bool with_definitions) {
    load();
    solver_->solve({});
    times_ = {cpu_seconds()};
    std::mt19937 random(1);
    std::vector<int> state(200);
    for (int& variable : state) variable = 1 + static_cast<int>(random() % static_cast<unsigned>(variables_));
    const auto literal = [&] {
      const int variable = state[random() % state.size()];
      return random() % 2 == 0 ? variable : -variable;
    };
    while (has_rounds_left()) {
      const int active = ++last_variable_;
      Clause clause = {-active, literal(), literal(), literal(), literal(), literal()};
      if (with_definitions) clause.back() = define_conjunction(clause.back(), literal(), active);
      solver_->add(clause);
      solve({active, literal(), literal()});
      solver_->add({-active});
    }
  }

  void print() const {
    const std::size_t solves = times_.size() - 1;
    const std::size_t tenth = solves / 10;
    std::printf("{\"solves\": %zu, \"seconds\": %g, \"first\": %g, \"last\": %g}\n", solves,
                times_.back() - times_.front(), times_[tenth] - times_.front(),
                times_.back() - times_[solves - tenth]);
  }

 private:
  void load() {
    times_ = {cpu_seconds()};
    for (const Clause& clause : clauses_) solver_->add(clause);
  }
  [[nodiscard]] bool has_rounds_left() const { return times_.size() <= rounds_; }
  bool solve(const std::vector<int>& assumptions) {
    const bool satisfiable = solver_->solve(assumptions);
    times_.push_back(cpu_seconds());
    return satisfiable;
  }

  /// Switches the clauses outside the last core off for good.
  void keep_failed(std::vector<int>& selectors) {
    const auto others = std::stable_partition(selectors.begin(), selectors.end(),
                                              [&](int selector) { return solver_->failed(selector); });
    std::for_each(others, selectors.end(), [&](int selector) { solver_->add({-selector}); });
    selectors.erase(others, selectors.end());
  }

  int define_conjunction(int left, int right, int active) {
    const int gate = ++last_variable_;
    for (const Clause& clause :
         {Clause{-active, -gate, left}, {-active, -gate, right}, {-active, gate, -left, -right}})
      solver_->add(clause);
    return gate;
  }

  std::unique_ptr<Backend> solver_;
  std::size_t rounds_;
  std::vector<Clause> clauses_;
  int variables_ = 0;
  int last_variable_ = 0;
  /// The clock at the start, and after each solve.
  std::vector<double> times_;
};

void measure(const std::vector<std::string>& arguments) {
  const char* const usage = "usage: assumptions mus|cores|retire|scopes FILE ROUNDS MODE";
  if (arguments.size() != 4) throw std::runtime_error(usage);
  Workload workload(arguments[1], std::stoul(arguments[2]), arguments[3]);
  if (arguments[0] == "mus") {
    workload.shrink_core();
  } else if (arguments[0] == "cores") {
    workload.drop_cores();
  } else if (arguments[0] == "retire" || arguments[0] == "scopes") {
    workload.retire_activation_literals(arguments[0] == "scopes");
  } else {
    throw std::runtime_error(usage);
  }
  workload.print();
}

}  // namespace

int main(int argc, char** argv) {
  try {
    measure({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "assumptions: %s\n", error.what());
    return 1;
  }
}
