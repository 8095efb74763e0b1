// graft::api, graft::core and graft::io.

#include <doctest/doctest.h>

#include <graft/chunks.hpp>
#include <graft/conflict.hpp>
#include <graft/context.hpp>
#include <graft/dimacs.hpp>
#include <graft/errors.hpp>
#include <graft/literal.hpp>
#include <graft/options.hpp>
#include <graft/proof.hpp>
#include <graft/propagator.hpp>
#include <graft/solver.hpp>
#include <graft/statistics.hpp>
#include <graft/text_input.hpp>
#include <graft/weights.hpp>
#include <sstream>

using namespace graft;

namespace {

/// Overrides every hook, and forbids the first variable.
struct EveryHook final : Propagator {
  EveryHook() { observe(Var(0)); }
  void notify_assignment(LitSpan literals) override { heard += literals.size(); }
  void notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) override { heard -= literals.size(); }
  void notify_fixed(LitSpan literals) override { fixed += literals.size(); }
  void notify_sync(SyncPoint /*point*/) override {}
  void propagate(PropagationContext& /*context*/) override {}
  void add_clause(LemmaContext& context) override {
    if (!context.is_fixed(~Var(0))) context.add_clause({~Var(0)});
  }
  double weight(Lit /*literal*/) override { return 2; }
  bool check_model(LemmaContext& /*context*/) override { return view().value(Var(0)) == Value::is_false; }
  std::optional<Lit> decide(DecisionContext& context) override {
    return Var(static_cast<std::uint32_t>(context.num_vars() - 1));
  }
  Lit choose_sign(Lit proposed) override { return proposed; }
  void explain(Lit /*literal*/, ExplanationContext& /*context*/) override {}

  std::size_t heard = 0, fixed = 0;
};

}  // namespace

TEST_CASE("options and statistics keep their fields, in order") {
  Options options{Backtracking::lscb,
                  Merging::lazy,
                  false,
                  Repair::partial,
                  false,
                  true,
                  false,
                  Heuristic::paper,
                  true,
                  false,
                  true,
                  5,
                  6,
                  7};
  std::string values;
  for (const char* name :
       {"backtrack", "merge", "best-chunk", "repair", "restarts", "steer", "lookahead", "heuristic", "check-new",
        "minimize", "simplify", "candidate-limit", "upkeep-interval", "seed"}) {
    values += get_option(options, name) + " ";
  }
  CHECK(values == "lscb lazy off partial off on off paper on off on 5 6 7 ");
  CHECK_THROWS_AS(set_option(options, "seed", "x"), UsageError);
  CHECK(describe_options().at(0).name == "backtrack");

  Statistics counts{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 0.5};
  counts += Statistics{};
  const std::vector<std::uint64_t> fields{counts.syncs,
                                          counts.retractions,
                                          counts.propagations,
                                          counts.repropagations,
                                          counts.conflicts,
                                          counts.decisions,
                                          counts.probes,
                                          counts.unassignments,
                                          counts.trail_visits,
                                          counts.restarts,
                                          counts.merges,
                                          counts.learned_clauses,
                                          counts.deleted_clauses,
                                          counts.vivified_clauses,
                                          counts.eliminated_variables,
                                          counts.theory_implications,
                                          counts.theory_lemmas,
                                          counts.ignored_decisions};
  for (std::size_t at = 0; at < fields.size(); ++at) CHECK(fields[at] == at + 1);
  CHECK(counts.seconds == 0.5);
  CHECK(counts.*describe_counters()[0].field == 1);
}

TEST_CASE("a solver with a propagator") {
  Solver solver;
  const Lit a = solver.new_var(), b = solver.new_var(), c = solver.new_var();
  CHECK(solver.add_clause({a, b}) == ClauseStatus::open);
  EveryHook theory;
  solver.attach(theory);
  solver.force_phase(c);
  solver.release_phase(c.var());
  CHECK(solver.solve({}, Limits{100, 60.0, [] { return false; }}) == Result::sat);
  CHECK((solver.value(b) && solver.is_fixed(~a) && solver.changed_literals().size() == 3));
  CHECK((theory.heard == 1 && theory.fixed == 1 && theory.attached() && theory.name() == "propagator"));
  solver.detach(theory);
  CHECK(to_string(solver.solve({~b})) == "unsat");
  CHECK(solver.failed_assumptions()[0] == ~b);
  CHECK(solver.propagate({c}).value().size() == 3);
  solver.stop();
  CHECK(solver.solve() == Result::unknown);
  CHECK_THROWS_AS(solver.add_clause({Lit::from_dimacs(9)}), UsageError);
  CHECK(ChunkSet({Chunk{2}, Chunk{1}}).contains(Chunk{1}));
  CHECK(ContractError("theory", a, "rule").rule() == "rule");
}

TEST_CASE("a formula and its weights are read, and refuted with a proof") {
  DimacsReader reader(TextInput::from_string("p cnf 2 4\n1 2 0 1 -2 0 -1 2 0 -1 -2 0\n"),
                      [](const std::string&) {});
  const DimacsQuery query = reader.next().value();
  std::ostringstream proof;
  DratWriter writer(proof);
  Solver solver;
  solver.add_proof_listener(writer);
  solver.ensure_vars(reader.num_vars());
  for (std::size_t index = 0; index < query.num_clauses(); ++index) solver.add_clause(query.clause(index));
  for (const auto& [literal, weight] : read_weights(TextInput::from_string("-2 0.5"), 2))
    solver.set_weight(literal, weight);
  solver.set_conflict_weight(paper_weight);
  solver.set_log([](std::string_view) {});
  std::size_t conflicts = 0;
  solver.inspect_conflicts(1, [&](const ConflictReport& report) { conflicts += report.conflicts.size(); });
  CHECK(solver.solve() == Result::unsat);
  writer.flush();
  solver.remove_proof_listener(writer);
  CHECK(conflicts > 0);
  CHECK(proof.str().find("\n0\n") != std::string::npos);
  CHECK_THROWS_AS(DimacsReader(TextInput::from_string("x", "name")), InputError);
  CHECK(excerpt("x") == "'x'");
}
