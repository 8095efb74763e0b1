// State containers, the stack facade, the ready theories, AVATAR and the foreign interfaces.

#include <doctest/doctest.h>
#include <graft/c_api.h>
#include <graft/ipasir.h>

#include <array>
#include <graft/acyclicity.hpp>
#include <graft/agenda.hpp>
#include <graft/arithmetic.hpp>
#include <graft/atom_table.hpp>
#include <graft/avatar.hpp>
#include <graft/avatar/bookkeeper.hpp>
#include <graft/avatar/conditions.hpp>
#include <graft/avatar/name.hpp>
#include <graft/avatar/naming.hpp>
#include <graft/avatar/selector.hpp>
#include <graft/difference_logic.hpp>
#include <graft/euf.hpp>
#include <graft/facts.hpp>
#include <graft/ipasir_up.hpp>
#include <graft/linear_arithmetic.hpp>
#include <graft/pseudo_boolean.hpp>
#include <graft/rational.hpp>
#include <graft/shadow_stack.hpp>
#include <graft/stack_facade.hpp>
#include <graft/stateful_propagator.hpp>

using namespace graft;

namespace {

/// At most one of its atoms holds.
struct AtMostOne final : StatefulPropagator {
  void on_assignment(Lit literal) override {
    if (!literal.positive()) return;
    const int atom = *atoms.atom(literal.var());
    count.add(1, {literal});
    seen.insert(atom, {literal});
    least.insert(0, atom, {literal});
  }
  void on_propagate(PropagationContext& context) override {
    if (count.total() > 1) context.conflict(count.reason());
  }

  AtomTable<int> atoms{*this};
  Sum<int> count{*this};
  FactSet<int> seen{*this};
  BestBounds<int, int> least{*this, 2};
  FactMap<int, int> unused{*this};
};

struct Stack final : StackFacade {
  void push() override { sizes.push_back(trail.size()); }
  void assign(LitSpan literals) override { trail.insert(trail.end(), literals.begin(), literals.end()); }
  void pop(std::size_t levels_kept) override {
    trail.resize(sizes.at(levels_kept));
    sizes.resize(levels_kept);
  }

  std::vector<Lit> trail;
  std::vector<std::size_t> sizes;
};

/// Rejects the models in which 1 is true.
struct NotOne final : ipasir::ExternalPropagator {
  void notify_assignment(const std::vector<int>& /*lits*/) override {}
  void notify_new_decision_level() override {}
  void notify_backtrack(std::size_t /*new_level*/) override {}
  bool cb_check_found_model(const std::vector<int>& model) override {
    if (model.at(0) == 1) clause = {0, -1};
    return clause.empty();
  }
  bool cb_has_external_clause(bool& /*is_forgettable*/) override { return !clause.empty(); }
  int cb_add_external_clause_lit() override {
    const int next = clause.back();
    clause.pop_back();
    return next;
  }

  std::vector<int> clause;
};

}  // namespace

TEST_CASE("state containers and the stack facade") {
  Solver solver;
  AtMostOne theory;
  Stack stack;
  const Lit five = theory.atoms.literal(5, solver), six = theory.atoms.literal(6, solver);
  stack.observe(six.var());
  solver.attach(theory);
  solver.attach(stack);
  CHECK(solver.solve({five, six}) == Result::unsat);
  CHECK(solver.solve({six}) == Result::sat);
  CHECK((theory.seen.contains(6) && !theory.seen.contains(5) && theory.least.value_or(0, 0) == 6));
  CHECK(stack.trail == std::vector{six});
  CHECK(stack.shadow_stack().statistics().assigned > 0);
  Agenda agenda;
  agenda.push(3);
  CHECK(agenda.front() == 3);
}

TEST_CASE("the ready theories") {
  Solver solver;
  const Lit p = solver.new_var(), q = solver.new_var();
  PseudoBoolean sums;
  BehindStack<Acyclicity> graph;
  DifferenceLogic differences(solver, Domain::integers);
  LinearArithmetic linear(solver);
  Euf euf(solver);
  for (Propagator* theory : std::array<Propagator*, 5>{&sums, &graph, &differences, &linear, &euf})
    solver.attach(*theory);

  sums.at_least({p, q}, 1);
  const PseudoBoolean::Constraint cost = sums.sum_at_most({{3, p}, {4, q}}, 7);
  const Acyclicity::Node from = graph.new_node(), to = graph.new_node();
  graph.add_edge(from, to, p);
  graph.add_edge(to, from, q);
  const NumVar x = differences.new_var(), y = linear.new_var();
  solver.add_clause({differences.atom(x, DifferenceLogic::zero, Relation::greater, 4)});
  solver.add_clause({differences.atom(x, DifferenceLogic::zero, Relation::less, 6)});
  solver.add_clause({linear.atom({{2, y}}, Relation::greater_equal, 1)});
  solver.add_clause({linear.atom(LinearTerm{Monomial{4, y}}, Relation::less_equal, Rational::parse("2"))});
  const Euf::Function f = euf.new_function();
  const std::array a{euf.new_constant()}, b{euf.new_value()};
  const Lit arguments_equal = euf.equality(a[0], b[0]),
            values_equal = euf.equality(euf.apply(f, a), euf.apply(f, b));

  CHECK(solver.solve({p, q}) == Result::unsat);
  CHECK(solver.solve({arguments_equal, ~values_equal}) == Result::unsat);
  REQUIRE(solver.solve({~p, arguments_equal}) == Result::sat);
  CHECK(sums.value(cost) == 4);
  CHECK(graph.order() == std::vector{to, from});
  CHECK(differences.value(x).to_int64() == 5);
  CHECK(to_string(linear.value(y) + Rational(1, 4)) == "3/4");
  CHECK(euf.representative(a[0]) == euf.representative(b[0]));
  CHECK(euf.statistics().merges > 0);
  CHECK(holds(1, Relation::less, 2));
}

TEST_CASE("AVATAR") {
  avatar::Selector selector(avatar::SelectorOptions{Options{}, true});
  avatar::Bookkeeper bookkeeper(selector);
  avatar::Naming<int> naming(selector);
  const auto [first, is_new] = naming.name(1);
  const avatar::Name second = naming.ground_name(2, true).name;
  bookkeeper.add_component(first, avatar::ClauseHandle{1});
  bookkeeper.add_component(second, avatar::ClauseHandle{2});
  CHECK(selector.add_split({}, {first, second}, ClauseTag{7}) == avatar::Addition::added);
  selector.add_conflict(avatar::Conditions{first}, ClauseTag{8});
  const avatar::Changes changes = bookkeeper.update();
  CHECK((is_new && changes.activated == std::vector{second} && changes.to_reinsert.size() == 1));
  bookkeeper.on_derived(avatar::ClauseHandle{3}, {second}, avatar::Retention::keep);
  CHECK(bookkeeper.load(second).live == 2);
  selector.add_conflict({second}, ClauseTag{9});
  CHECK(bookkeeper.update().outcome == avatar::Outcome::refuted);
  CHECK(selector.core().tags.size() == 3);
}

TEST_CASE("IPASIR and IPASIR-UP") {
  void* plain = ipasir_init();
  for (const int literal : {1, 2, 0}) ipasir_add(plain, literal);
  ipasir_assume(plain, -1);
  CHECK(ipasir_solve(plain) == 10);
  CHECK(ipasir_val(plain, 2) == 2);
  ipasir_release(plain);

  NotOne theory;
  ipasir::Solver solver;
  solver.clause(1, 2);
  solver.connect_external_propagator(&theory);
  solver.add_observed_var(1);
  solver.phase(1);
  CHECK(solver.solve() == ipasir::SATISFIABLE);
  CHECK(solver.val(1) == -1);
  solver.assume(-2);
  CHECK(solver.solve() == ipasir::UNSATISFIABLE);
  CHECK(solver.failed(-2));
  solver.disconnect_external_propagator();
}

TEST_CASE("the C interface") {
  const auto forbid_first = [](void* /*data*/, graft_propagator* self) {
    return graft_imply(self, -1, {nullptr, 0});
  };
  const graft_hooks hooks{"not one", false, nullptr, nullptr, nullptr, forbid_first};
  graft_solver* solver = graft_new();
  CHECK(graft_set_option(solver, "backtrack", "cb") == GRAFT_OK);
  std::array<std::int32_t, 2> clause{};
  for (std::int32_t& variable : clause) graft_new_var(solver, &variable);
  CHECK(graft_add_clause(solver, {clause.data(), clause.size()}, nullptr) == GRAFT_OK);
  graft_propagator* propagator = nullptr;
  CHECK(graft_attach(solver, &hooks, nullptr, &propagator) == GRAFT_OK);
  graft_result result = GRAFT_UNKNOWN;
  const graft_limits limits{100, 60};
  CHECK(graft_solve(solver, {clause.data(), 1}, &limits, &result) == GRAFT_OK);
  CHECK(result == GRAFT_UNSAT);
  graft_delete(solver);
}
