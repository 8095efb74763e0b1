// The lists of the state containers, the ready theories, AVATAR and the foreign interfaces.

#include <graft/c_api.h>

#include <array>
#include <graft/acyclicity.hpp>
#include <graft/avatar.hpp>
#include <graft/difference_logic.hpp>
#include <graft/euf.hpp>
#include <graft/facts.hpp>
#include <graft/ipasir_up.hpp>
#include <graft/linear_arithmetic.hpp>
#include <graft/pseudo_boolean.hpp>

#include "calls.hpp"

namespace graft::bench {
namespace {

void wide_premises(std::uint32_t size) {
  struct Theory final : StatefulPropagator {
    void on_assignment(Lit literal) override {
      if (literal.positive()) count.add(1, {literal});
    }
    bool check_model(LemmaContext& /*context*/) override {
      facts.insert(count.total(), count.reason());
      return true;
    }
    Sum<std::uint32_t> count{*this};
    FactSet<std::uint32_t> facts{*this};
  } theory;
  Solver solver;
  const std::vector<Lit> literals = new_literals(solver, size);
  for (const Lit literal : literals) theory.observe(literal.var());
  solver.attach(theory);
  expect(solver.solve(literals) == Result::sat && theory.facts.contains(size));
  expect(solver.solve({~literals[0]}) == Result::sat && !theory.facts.contains(size));
}

/// Exactly one of the literals, or exactly half.
template <bool Half>
void cardinality(std::uint32_t size) {
  Solver solver;
  PseudoBoolean theory;
  const std::vector<Lit> literals = new_literals(solver, size);
  theory.at_most(literals, Half ? size / 2 : 1);
  theory.at_least(literals, Half ? size / 2 : 1);
  solver.attach(theory);
  expect(solver.solve() == Result::sat);
}

void weighted_sum(std::uint32_t size) {
  Solver solver;
  PseudoBoolean theory;
  std::vector<PbTerm> sum;
  for (const Lit literal : new_literals(solver, size)) sum.push_back({1 + literal.var().index() % 7, literal});
  theory.sum_at_least(sum, size);
  theory.sum_at_most(sum, 2 * std::int64_t{size});
  solver.attach(theory);
  expect(solver.solve() == Result::sat);
}

void long_cycle(std::uint32_t size) {
  Solver solver;
  Acyclicity theory;
  const std::vector<Lit> edges = new_literals(solver, size);
  std::vector<Acyclicity::Node> nodes(size);
  for (Acyclicity::Node& node : nodes) node = theory.new_node();
  for (std::uint32_t at = 0; at < size; ++at) theory.add_edge(nodes[(at + 1) % size], nodes[at], edges[at]);
  solver.attach(theory);
  expect(solver.solve(edges) == Result::unsat);
}

void negative_cycle(std::uint32_t size) {
  Solver solver;
  DifferenceLogic theory(solver, Domain::integers);
  std::vector<NumVar> vars(size);
  for (NumVar& var : vars) var = theory.new_var();
  for (std::uint32_t at = 0; at < size; ++at)
    solver.add_clause({theory.atom(vars[at], vars[(at + 1) % size], Relation::less, 0)});
  solver.attach(theory);
  expect(solver.solve() == Result::unsat);
}

void wide_sum(std::uint32_t size) {
  Solver solver;
  LinearArithmetic theory(solver);
  LinearTerm sum;
  for (std::uint32_t at = 0; at < size; ++at) {
    sum.push_back({1, theory.new_var()});
    solver.add_clause({theory.atom({sum.back()}, Relation::less_equal, 0)});
  }
  solver.add_clause({theory.atom(sum, Relation::greater, 0)});
  solver.attach(theory);
  expect(solver.solve() == Result::unsat);
}

void wide_congruence(std::uint32_t size) {
  Solver solver;
  Euf theory(solver);
  std::vector<Euf::Term> left, right;
  for (std::uint32_t at = 0; at < size; ++at) {
    left.push_back(theory.new_constant());
    right.push_back(theory.new_constant());
    solver.add_clause({theory.equality(left.back(), right.back())});
  }
  const Euf::Function function = theory.new_function();
  solver.add_clause({~theory.equality(theory.apply(function, left), theory.apply(function, right))});
  solver.attach(theory);
  expect(solver.solve() == Result::unsat);
}

void wide_split(std::uint32_t size) {
  avatar::Selector selector;
  std::vector<avatar::Name> names(size);
  for (avatar::Name& name : names) name = selector.new_name();
  selector.add_split({}, names, ClauseTag{size});
  std::uint64_t refuted = 0;
  for (avatar::Update update = selector.update(); update.outcome == avatar::Outcome::selected;
       update = selector.update()) {
    for (const avatar::Name name : update.activated) selector.add_conflict({name}, ClauseTag{refuted++});
  }
  expect(refuted == size);
}

void wide_conditions(std::uint32_t size) {
  avatar::Selector selector;
  avatar::Bookkeeper bookkeeper(selector);
  std::vector<avatar::Name> names(size);
  for (std::uint32_t at = 0; at < size; ++at) {
    names[at] = selector.new_name();
    bookkeeper.add_component(names[at], avatar::ClauseHandle{at});
    selector.add_split({}, {names[at]}, ClauseTag{at});
  }
  expect(bookkeeper.update().activated.size() == size);
  bookkeeper.on_derived(avatar::ClauseHandle{size}, avatar::Conditions(names), avatar::Retention::keep);
  selector.add_conflict(names, ClauseTag{size});
  expect(bookkeeper.update().outcome == avatar::Outcome::refuted);
}

void ipasir_constraint(std::uint32_t size) {
  ipasir::Solver solver;
  const int last = static_cast<int>(size);
  for (int literal = 1; literal <= last; ++literal) solver.constrain(-literal);
  solver.constrain(0);
  for (int literal = 1; literal <= last; ++literal) solver.assume(literal);
  expect(solver.solve() == ipasir::UNSATISFIABLE);
  for (int literal = 1; literal <= last; ++literal) expect(solver.failed(literal));
}

void c_literals(std::uint32_t size) {
  graft_solver* solver = graft_new();
  std::vector<std::int32_t> literals(size);
  for (std::int32_t& literal : literals) graft_new_var(solver, &literal);
  graft_add_clause(solver, {literals.data(), size}, nullptr);
  for (std::int32_t& literal : literals) literal = -literal;
  graft_result result = GRAFT_UNKNOWN;
  graft_solve(solver, {literals.data(), size}, nullptr, &result);
  graft_delete(solver);
  expect(result == GRAFT_UNSAT);
}

constexpr auto adapter_table = std::to_array<Call>({
    {"Sum::premises and FactSet::insert", wide_premises},
    {"PseudoBoolean::at_most and at_least, one", cardinality<false>},
    {"PseudoBoolean::at_most and at_least, half", cardinality<true>},
    {"PseudoBoolean::sum_at_most and sum_at_least", weighted_sum},
    {"Acyclicity, a cycle", long_cycle},
    {"DifferenceLogic, a cycle", negative_cycle},
    {"LinearArithmetic::atom", wide_sum},
    {"Euf::apply", wide_congruence},
    {"Selector::add_split, each component refuted", wide_split},
    {"Bookkeeper::on_derived and Selector::add_conflict", wide_conditions},
    {"ipasir::Solver::constrain, assume and failed", ipasir_constraint},
    {"graft_add_clause and graft_solve", c_literals},
});

}  // namespace

std::span<const Call> adapter_calls() { return adapter_table; }

}  // namespace graft::bench
