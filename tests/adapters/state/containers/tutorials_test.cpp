// The tutorials look only at what has changed, so they are right only if the containers tell them all of it.

#include <utility>

#include "adapters/theory_checks.hpp"
#include "guide/budget.hpp"
#include "reachability/reachability.hpp"

namespace graft::test {
namespace {

void check_conforms(const conformance::MakeSubject& make, conformance::Strength strength) {
  const auto failure = conformance::check(make, {.runs = 160, .strength = strength});
  CHECK_MESSAGE(!failure, (failure ? to_string(*failure) : ""));
}

TEST_CASE("the budget tutorial implies all that follows") {
  const auto make = [](Solver& solver, std::uint64_t seed) {
    Dice dice(seed);
    conformance::Subject subject;
    std::vector<std::pair<int, Var>> items(8);
    for (auto& [price, item] : items) {
      price = dice.between(1, 13);
      subject.atoms.emplace_back(item = solver.new_var());
    }
    const auto theory = std::make_shared<Budget>(items, 12);
    solver.attach(*theory);
    subject.theory = theory;
    subject.holds = [items](const std::vector<bool>& values) {
      int spent = 0;
      for (std::size_t i = 0; i < values.size(); ++i) spent += values[i] ? items[i].first : 0;
      return spent <= 12;
    };
    return subject;
  };
  check_conforms(make, conformance::Strength::propagation);
}

TEST_CASE("the reachability tutorial conforms") {
  constexpr std::uint32_t nodes = 4;
  const auto make = [](Solver& solver, std::uint64_t seed) {
    Dice dice(seed);
    std::vector<Var> variables(nodes);
    conformance::Subject subject;
    for (Var& variable : variables) subject.atoms.emplace_back(variable = solver.new_var());
    const auto theory = std::make_shared<Reachability>(variables);
    std::vector<std::pair<std::uint32_t, std::uint32_t>> edges(6);
    for (auto& [from, to] : edges) {
      from = static_cast<std::uint32_t>(dice.below(nodes));
      to = static_cast<std::uint32_t>(1 + dice.below(nodes - 1));
      theory->add_edge(from, to, subject.atoms.emplace_back(solver.new_var(), dice.coin()));
    }
    solver.attach(*theory);
    subject.theory = theory;
    subject.holds = [edges](const std::vector<bool>& values) {
      std::vector<bool> reached(nodes);
      reached[0] = true;
      for (std::size_t step = 0; step < nodes * edges.size(); ++step) {
        const auto [from, to] = edges[step % edges.size()];
        if (reached[from] && values[nodes + step % edges.size()]) reached[to] = true;
      }
      return std::equal(reached.begin(), reached.end(), values.begin());
    };
    return subject;
  };
  check_conforms(make, conformance::Strength::final_check);
}

}  // namespace
}  // namespace graft::test
