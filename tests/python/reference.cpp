// Answers a script of calls in C++, a line for each. test_sequences.py makes the same calls in Python.

#include <graft/solver.hpp>
#include <iostream>
#include <memory>
#include <set>
#include <sstream>

using graft::Lit;

namespace {

/// At most two of the literals are true.
class AtMostTwo final : public graft::Propagator {
 public:
  explicit AtMostTwo(std::vector<Lit> literals) : literals_(std::move(literals)) {
    for (const Lit lit : literals_) observe(lit.var());
  }

 private:
  void notify_assignment(graft::LitSpan literals) override { true_.insert(literals.begin(), literals.end()); }
  void notify_backtrack(const graft::ChunkSet& /*chunks*/, graft::LitSpan literals) override {
    for (const Lit lit : literals) true_.erase(lit);
  }
  void propagate(graft::PropagationContext& context) override {
    std::vector<Lit> premises;
    for (const Lit lit : literals_) {
      if (true_.contains(lit) && premises.size() < 2) premises.push_back(lit);
    }
    for (const Lit lit : literals_) {
      if (premises.size() == 2 && lit != premises[0] && lit != premises[1]) context.imply(~lit, premises);
    }
  }
  double weight(Lit literal) override { return 1 + literal.var().index() % 5; }
  Lit choose_sign(Lit proposed) override { return proposed.var().index() % 3 == 0 ? ~proposed : proposed; }

  std::vector<Lit> literals_;
  std::set<Lit> true_;
};

void print(graft::LitSpan literals) {
  for (const Lit lit : literals) std::cout << ' ' << lit.to_dimacs();
}

void solve(graft::Solver& solver, graft::LitSpan assumptions, const graft::Limits& limits) {
  const graft::Result result = solver.solve(assumptions, limits);
  std::cout << ' ' << to_string(result) << ' ' << solver.statistics().conflicts << ' '
            << solver.statistics().propagations;
  if (result == graft::Result::sat) print(solver.changed_literals());
  if (result == graft::Result::unsat) print(solver.failed_assumptions());
}

struct Session {
  void call(const std::string& name, const std::vector<Lit>& literals) {
    if (name == "value") {
      const bool value = solver.value(literals[0]);
      std::cout << ' ' << value;
      return;
    }
    for (const Lit lit : literals) solver.ensure_vars(lit.var().index() + 1);
    if (name == "clause") std::cout << ' ' << static_cast<int>(solver.add_clause(literals));
    if (name == "solve") solve(solver, literals, {});
    if (name == "limited") solve(solver, literals, {.conflicts = 2});
    if (name == "propagate") print(solver.propagate(literals).value_or(std::vector<Lit>()));
    if (name == "weight") solver.set_weight(literals[0], 7.5);
    if (name == "phase") solver.set_phase(literals[0]);
    if (name == "attach") solver.attach(*theories.emplace_back(std::make_unique<AtMostTwo>(literals)));
    if (name == "detach" && !theories.empty()) theories.pop_back();
  }

  graft::Solver solver;
  std::vector<std::unique_ptr<AtMostTwo>> theories{};
};

}  // namespace

int main() {
  std::unique_ptr<Session> session;
  for (std::string line; std::getline(std::cin, line); std::cout << '\n') {
    std::istringstream words(line);
    std::string name;
    words >> name;
    std::cout << name;
    if (name == "new") {
      graft::Options options;
      for (std::string option, value; words >> option >> value;) set_option(options, option, value);
      session = std::make_unique<Session>(Session{graft::Solver(options)});
      continue;
    }
    std::vector<Lit> literals;
    for (int number = 0; words >> number;) literals.push_back(Lit::from_dimacs(number));
    try {
      session->call(name, literals);
    } catch (const graft::UsageError&) {
      std::cout << " refused";
    }
  }
}
