// Solves a MaxSAT file as run.py writes it, and prints the optimum: bench-minimize FILE [SEED]

#include <fstream>
#include <graft/minimize.hpp>
#include <iostream>
#include <string>

int main(int argc, char** argv) try {
  if (argc < 2) throw graft::UsageError("usage: bench-minimize FILE [SEED]");
  std::ifstream input(argv[1]);
  std::string word;
  std::size_t variables = 0;
  std::size_t clauses = 0;
  std::int64_t hard = 0;
  if (!(input >> word >> word >> variables >> clauses >> hard)) throw graft::UsageError("no `p wcnf` line");

  graft::Solver solver({.seed = argc > 2 ? std::stoull(argv[2]) : 0});
  solver.ensure_vars(variables);
  std::vector<graft::PbTerm> sum;
  for (std::int64_t weight = 0; input >> weight;) {
    std::vector<graft::Lit> clause;
    for (std::int64_t number = 0; input >> number && number != 0;)
      clause.push_back(graft::Lit::from_dimacs(number));
    if (weight < hard && clause.size() == 1) {
      sum.push_back({weight, ~clause[0]});
      continue;
    }
    if (weight < hard) sum.push_back({weight, clause.emplace_back(solver.new_var())});
    solver.add_clause(clause);
  }
  const graft::Minimum minimum = graft::minimize(solver, sum);
  std::cout << (minimum.cost ? std::to_string(*minimum.cost) : "unsat") << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
