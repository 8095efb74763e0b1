#include <graft/agenda.hpp>
#include <graft/atom_table.hpp>
#include <graft/facts.hpp>
#include <map>
#include <set>
#include <utility>

#include "adapters/theory_checks.hpp"
#include "scripted.hpp"

namespace graft::test {
namespace {

struct Record {
  int key;
  int value;
  std::set<Lit> premises;
};

// The plain way to keep facts: a list, filtered on every backtrack.
class RecordList : public Propagator {
 public:
  void notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) override {
    for (const Lit literal : literals) {
      dropped += std::erase_if(records, [&](const Record& record) { return record.premises.contains(literal); });
    }
  }

  std::vector<Record> records;
  std::size_t dropped = 0;
};

// Observes nothing, rests random facts on whatever is true, and compares its containers with the list.
class Auditor : public StatefulPropagator {
 public:
  Auditor(RecordList& list, std::uint64_t seed) : list_(list), dice_(seed) {}

  void on_assignment(Lit /*literal*/) override { FAIL("heard of a variable that is only a premise"); }
  void on_propagate(PropagationContext& context) override {
    audit();
    Record record{dice_.between(0, 7), dice_.between(0, 9), {}};
    for (int i = 0; i < 6; ++i) {
      const Lit literal = Lit::from_index(static_cast<std::uint32_t>(dice_.below(2 * context.num_vars())));
      if (context.is_true(literal)) record.premises.insert(literal);
    }
    if (record.premises.empty()) return;
    const std::vector<Lit> premises(record.premises.begin(), record.premises.end());
    set_.insert(record.key, premises);
    map_.insert(record.key, record.value, premises);
    least_.insert(record.key, record.value, premises);
    sum_.add(record.value, premises);
    list_.records.push_back(record);
  }

 private:
  void audit() {
    std::map<int, int> oldest;
    std::map<int, int> least;
    std::set<std::pair<int, std::set<Lit>>> distinct;
    std::set<Lit> reason;
    int total = 0;
    for (const Record& record : list_.records) {
      oldest.emplace(record.key, record.value);
      least[record.key] = std::min(least.emplace(record.key, record.value).first->second, record.value);
      distinct.emplace(record.key, record.premises);
      reason.insert(record.premises.begin(), record.premises.end());
      total += record.value;
    }
    CHECK(sum_.total() == total);
    CHECK(std::set(sum_.reason().begin(), sum_.reason().end()) == reason);
    CHECK(sum_.reason().size() == reason.size());
    CHECK(set_.facts().size() == oldest.size());
    CHECK(num_facts() == 3 * distinct.size() + list_.records.size());
    for (int key = 0; key < 8; ++key) {
      CHECK(set_.contains(key) == oldest.contains(key));
      CHECK(map_.value_or(key, -1) == oldest.emplace(key, -1).first->second);
      CHECK(least_.value_or(key, -1) == least.emplace(key, -1).first->second);
      for (const Lit premise : least_.premises(key)) CHECK(view().is_true(premise));
    }
  }

  RecordList& list_;
  Dice dice_;
  FactSet<int> set_{*this};
  FactMap<int, int> map_{*this};
  BestBounds<int, int> least_{*this};
  Sum<int> sum_{*this};
};

TEST_CASE("facts go exactly when a premise is undone, through reuse, merging and fixing") {
  std::uint64_t seed = 0;
  for (const Options& options : all_modes()) {
    INFO(describe(options));
    Solver solver(options);
    RecordList list;
    Auditor auditor(list, ++seed);
    solver.attach(list);
    solver.attach(auditor);
    std::vector<Lit> literals(50);
    for (Lit& literal : literals) list.observe((literal = solver.new_var()).var());
    Dice dice(seed);
    do {
      for (int i = 0; i < 10; ++i) {
        solver.add_clause({dice.signed_pick(literals), dice.signed_pick(literals), dice.signed_pick(literals)});
      }
    } while (solver.solve() == Result::sat);
    CHECK(list.dropped > 20);
  }
}

TEST_CASE("a fact goes with a premise that came and went unannounced") {
  for (const Options& options : all_modes()) {
    Solver solver(options);
    const Lit trigger = solver.new_var();
    const Lit implied = solver.new_var();
    const Lit clash = solver.new_var();
    solver.add_clause({~implied, clash});
    solver.add_clause({~implied, ~clash});
    Scripted theory;
    FactSet<int> facts(theory);
    bool recorded = false;
    theory.script = [&](PropagationContext& context) {
      if (!context.is_true(trigger)) return;
      context.imply(implied, {trigger});
      if (!context.is_false(implied)) recorded = facts.insert(1, {implied});
    };
    solver.attach(theory);
    CHECK(solver.solve({trigger}) == Result::unsat);
    CHECK(solver.solve() == Result::sat);
    CHECK(recorded);
    CHECK(facts.size() + theory.num_facts() == 0);
  }
}

TEST_CASE("facts give weight to their premises, and outlast subscriptions and containers") {
  Solver solver;
  const Lit x = solver.new_var();
  Scripted theory;
  solver.attach(theory);
  REQUIRE(solver.solve({x}) == Result::sat);
  BestBounds<int, int, std::greater<>> greatest(theory, 2.5);
  CHECK(greatest.insert(0, 3, {x, x}));
  CHECK(greatest.insert(0, 4, {x}));
  CHECK_FALSE(greatest.insert(0, 1, {}));
  CHECK_THROWS_AS(greatest.insert(0, 9, {~x}), ContractError);
  CHECK_THROWS_AS(Sum<int>(theory, -1).add(1, {x}), UsageError);
  Sum<int>(theory).add(1, {x});
  CHECK(greatest.value_or(0, 0) == 4);
  CHECK(theory.weight(x) == 4.5);

  REQUIRE(solver.solve({x}) == Result::sat);
  CHECK(theory.heard.empty());
  theory.observe(x.var());
  REQUIRE(solver.solve({x}) == Result::sat);
  CHECK(theory.heard == std::vector{x});
  theory.unobserve(x.var());
  REQUIRE(solver.solve({~x}) == Result::sat);
  CHECK(theory.heard == std::vector{x});
  CHECK(greatest.value_or(0, 0) == 1);
  CHECK(theory.weight(x) == 1);
}

TEST_CASE("a take_back that throws keeps no other fact from going") {
  Solver solver;
  const Lit first = solver.new_var(), second = solver.new_var();
  solver.add_clause({~first, second});
  solver.add_clause({first, ~second});
  Scripted theory;
  solver.attach(theory);
  theory.script = [&](PropagationContext& context) {
    if (!context.is_true(first) || theory.num_facts() > 0) return;
    for (const Lit premise : {first, second}) theory.record({premise}, [] { throw std::logic_error("failed"); });
  };
  REQUIRE(solver.solve({first}) == Result::sat);
  CHECK_THROWS_AS(solver.solve({~first}), std::logic_error);
  CHECK_THROWS_AS(solver.solve({~first}), std::logic_error);
  CHECK(solver.solve({~first}) == Result::sat);
  CHECK(theory.num_facts() == 0);
}

TEST_CASE("a theory with facts is refused a second attachment") {
  Solver first, second;
  Scripted theory;
  first.attach(theory);
  first.detach(theory);
  for (Solver* solver : {&first, &second}) {
    CHECK_THROWS_WITH_AS(solver->attach(theory), doctest::Contains("earlier attachment"), ContractError);
    CHECK_FALSE(theory.attached());
    CHECK(solver->solve() == Result::sat);
  }
}

TEST_CASE("an atom table makes each variable once, and has it observed") {
  Solver solver;
  Scripted theory;
  solver.attach(theory);
  AtomTable<std::string> table(theory);
  const Lit rain = table.literal("rain", solver);
  CHECK(table.literal("rain", solver) == rain);
  CHECK(table.find("snow") == std::nullopt);
  CHECK(*table.atom(rain.var()) == "rain");
  CHECK(table.atom(solver.new_var()) == nullptr);
  REQUIRE(solver.solve({rain}) == Result::sat);
  CHECK(theory.heard == std::vector{rain});
}

TEST_CASE("an agenda serves each waiting item once, in order") {
  Agenda agenda;
  for (const std::uint32_t item : {5U, 2U, 5U, 9U, 4U}) agenda.push(item);
  CHECK(agenda.erase(9));
  CHECK_FALSE(agenda.erase(9));
  CHECK_FALSE(agenda.erase(100));
  std::vector<std::uint32_t> served;
  for (; !agenda.empty(); agenda.pop()) served.push_back(agenda.front());
  CHECK(served == std::vector<std::uint32_t>{5, 2, 4});
}

TEST_CASE("a variable without facts that is no longer observed is not heard of") {
  Solver solver;
  const Var var = solver.new_var();
  Scripted theory;
  solver.attach(theory);
  theory.observe(var);
  theory.unobserve(var);
  REQUIRE(solver.solve() == Result::sat);
  CHECK(theory.heard.empty());
}

}  // namespace
}  // namespace graft::test
