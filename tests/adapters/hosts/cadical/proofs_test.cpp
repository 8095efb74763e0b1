#include <ccadical.h>
#include <doctest/doctest.h>

#include <cadical/tracer.hpp>
#include <random>
#include <sstream>
#include <utility>

#include "scratch_file.hpp"
#include "strict_host.hpp"
#include "support/lrat_checker.hpp"
#include "support/pigeons.hpp"
#include "support/random_cnf.hpp"
#include "support/rup_checker.hpp"

namespace graft::test {
namespace {

using Ids = std::vector<std::int64_t>;

/// Keeps a proof, and has it checked as LRAT with the original clauses moved to the front.
struct ProofKeeper : CaDiCaL::Tracer {
  using Tracer::add_assumption_clause, Tracer::add_derived_clause, Tracer::add_original_clause,
      Tracer::conclude_unsat, Tracer::delete_clause, Tracer::finalize_clause;

  void add_original_clause(std::int64_t id, bool, const IntClause& clause, bool) override {
    originals.push_back(clause);
    number(id, static_cast<std::int64_t>(originals.size()), clause);
  }
  void add_derived_clause(std::int64_t id, bool, int, const IntClause& clause, const Ids& antecedents) override {
    number(id, 1'000'000 + id, clause);
    lrat << numbers.back();
    for (const int lit : clause) lrat << ' ' << lit;
    lrat << " 0";
    for (const std::int64_t antecedent : antecedents)
      lrat << ' ' << numbers.at(static_cast<std::size_t>(antecedent));
    lrat << " 0\n";
  }
  void add_assumption_clause(std::int64_t id, const IntClause& clause, const Ids& antecedents) override {
    const bool is_tautology = clause.size() == 2 && clause[0] == -clause[1];
    is_tautology ? number(id, 0, clause) : add_derived_clause(id, true, 0, clause, antecedents);
    live.erase(id);
  }
  void delete_clause(std::int64_t id, bool, const IntClause&) override {
    lrat << "0 d " << numbers.at(static_cast<std::size_t>(id)) << " 0\n";
    live.erase(id);
  }
  void solve_query() override { finalized.clear(); }
  void finalize_clause(std::int64_t id, const IntClause&) override { finalized.insert(id); }
  void conclude_unsat(CaDiCaL::ConclusionType kind, const Ids& ids) override {
    type = kind;
    conclusion.clear();
    for (const std::int64_t id : ids) conclusion.push_back(clauses.at(static_cast<std::size_t>(id)));
  }

  /// cvc5 keeps clauses in a vector, so ids must be consecutive.
  void number(std::int64_t id, std::int64_t in_lrat, const IntClause& clause) {
    CHECK(static_cast<std::size_t>(id) == numbers.size());
    numbers.push_back(in_lrat);
    clauses.push_back(clause);
    live.insert(id);
  }

  IntCnf originals;
  IntCnf clauses{{}};
  Ids numbers{0};
  std::stringstream lrat;
  std::set<std::int64_t> live;
  std::set<std::int64_t> finalized;
  CaDiCaL::ConclusionType type{};
  IntCnf conclusion;
};

/// Overrides the hooks in the form of CaDiCaL 2.1.
struct OlderTracer : CaDiCaL::Tracer {
  using Tracer::add_assumption_clause, Tracer::add_derived_clause, Tracer::add_original_clause,
      Tracer::conclude_unsat, Tracer::report_status;
  using OldIds = std::vector<std::uint64_t>;

  void add_original_clause(std::uint64_t id, bool, const IntClause&, bool) override {
    log << "original" << id << ' ';
  }
  void add_derived_clause(std::uint64_t id, bool, const IntClause&, const OldIds& antecedents) override {
    log << "derived" << id << '/' << antecedents.size() << ' ';
  }
  void add_assumption(int lit) override { log << "assume" << lit << ' '; }
  void add_constraint(const IntClause& clause) override { log << "constraint/" << clause.size() << ' '; }
  void reset_assumptions() override { log << "reset "; }
  void solve_query() override { log << "query "; }
  void report_status(int status, std::uint64_t id) override { log << "status" << status << '/' << id << ' '; }
  void add_assumption_clause(std::uint64_t id, const IntClause&, const OldIds&) override {
    log << "core" << id << ' ';
  }
  void conclude_unsat(CaDiCaL::ConclusionType type, const OldIds& ids) override {
    log << "unsat" << type << '/' << ids.at(0) << ' ';
  }
  void conclude_sat(const IntClause& model) override { log << "sat/" << model.size() << ' '; }
  void conclude_unknown(const IntClause& implied) override { log << "unknown/" << implied.size() << ' '; }

  std::string take() { return std::exchange(log, {}).str(); }

  std::ostringstream log;
};

/// Returns the kind of the conclusion, or 0 for a model.
int check_conclusion(CaDiCaL::Solver& solver, StrictHost& host, ProofKeeper& proof, const IntCnf& query) {
  const IntCnf constraint(query.begin() + 1, query.end());
  for (const IntClause& clause : constraint) {
    for (const int lit : clause) solver.constrain(lit);
    solver.constrain(0);
  }
  const int status = host.solve(query.front());
  CHECK(proof.finalized == proof.live);
  if (status == CaDiCaL::SATISFIABLE) return 0;
  IntCnf contradiction = proof.conclusion;
  if (proof.type == CaDiCaL::CONSTRAINT) contradiction.push_back(constraint.at(0));
  CHECK_FALSE(satisfiable(contradiction, proof.type == CaDiCaL::CONFLICT ? IntClause() : query.front()));
  return proof.type;
}

TEST_CASE("a tracer hears a proof that holds, with a theory, assumptions, constraints and a change of mode") {
  std::mt19937 random(11);
  std::set<int> conclusions;
  for (int round = 0; round < 30; ++round) {
    CAPTURE(round);
    ProofKeeper proof;
    CaDiCaL::Solver solver;
    solver.connect_proof_tracer(&proof, true, true);
    solver.set("upkeep-interval", 2 + round % 7);
    if (round % 5 < 4) solver.set("backtrack", round % 5);
    for (const IntClause& clause : random_cnf(random, 40, 130)) {
      solver.clause(clause);
      REQUIRE(proof.originals.back() == clause);
    }
    if (round % 2 == 0) solver.solve();
    StrictHost host(solver, 20, without_repeats(random_cnf(random, 20, 15)));
    for (int query = 0; query < 10; ++query) {
      for (const IntClause& clause : random_cnf(random, 40, 4)) solver.clause(clause);
      conclusions.insert(check_conclusion(solver, host, proof, random_cnf(random, 40, 1 + random() % 2)));
    }
    CHECK(check_lrat(proof.originals, proof.lrat, solver.inconsistent()) == "");
  }
  CHECK(conclusions.size() == 4);
}

TEST_CASE("a tracer of CaDiCaL 2.1 hears each query and its conclusion") {
  OlderTracer tracer;
  CaDiCaL::Solver solver;
  solver.connect_proof_tracer(&tracer, false);
  solver.clause(-1, 2);
  solver.clause(3, 4);
  solver.solve();
  solver.conclude();
  CHECK(tracer.take() == "original1 original2 query status10/0 sat/4 ");
  solver.assume(1);
  solver.propagate();
  CHECK(tracer.take() == "reset assume1 query status0/0 unknown/2 ");
  solver.assume(1);
  for (const int lit : {-2, 0}) solver.constrain(lit);
  solver.solve();
  CHECK(tracer.take() == "reset assume1 constraint/1 query status20/0 core3 unsat4/3 ");
  CHECK_THROWS_WITH(solver.connect_proof_tracer(&tracer, true), doctest::Contains("UNSATISFIED"));
  CHECK((solver.disconnect_proof_tracer(&tracer) && !solver.disconnect_proof_tracer(&tracer)));
  solver.clause(1);
  CHECK((solver.solve() == 10 && tracer.take().empty()));
}

TEST_CASE("trace_proof writes DRAT and LRAT, binary unless told otherwise") {
  IntCnf cnf = pigeons(4);
  cnf.insert(cnf.begin(), {{30}, {-30, 31, 32}});
  for (const int format : {0, 1, 2, 3}) {
    const bool lrat = format >= 2;
    const bool binary = format % 2 == 0;
    const ScratchFile file("proof");
    CaDiCaL::Solver solver;
    if (lrat) solver.set("lrat", 1);
    if (!binary) solver.set("binary", 0);
    REQUIRE(solver.trace_proof(file.path()));
    for (const IntClause& clause : cnf) solver.clause(clause);
    REQUIRE(solver.solve() == 20);
    format == 0 ? solver.flush_proof_trace() : solver.close_proof_trace();
    std::istringstream text(!binary ? file.read() : (lrat ? decode_binary_lrat : decode_binary_drat)(file.read()));
    CHECK((lrat ? check_lrat(cnf, text) : check_proof(cnf, text)) == "");
  }
}

TEST_CASE("a proof that cannot be written is refused") {
  const ScratchFile file("proof");
  CaDiCaL::Solver solver;
  CHECK_FALSE(solver.trace_proof(GRAFT_BIN_DIR "/no such folder/proof"));
  CHECK_FALSE(solver.trace_proof(GRAFT_BIN_DIR "/proof.gz"));
  solver.set("frat", 1);
  CHECK_FALSE(solver.trace_proof(file.path()));

  std::ofstream(file.path()) << "";
  std::FILE* const read_only = std::fopen(file.path(), "r");
  CCaDiCaL* const from_c = ccadical_init();
  CHECK(ccadical_trace_proof(from_c, read_only, "proof") == 1);
  for (const int lit : {1, 0, -1, 0}) ccadical_add(from_c, lit);
  CHECK(ccadical_solve(from_c) == 0);
  CHECK(std::string(graft_ccadical_error(from_c)) == "the proof could not be written");
  ccadical_close_proof(from_c);
  ccadical_release(from_c);
  std::fclose(read_only);
}

}  // namespace
}  // namespace graft::test
