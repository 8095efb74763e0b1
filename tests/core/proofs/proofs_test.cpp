#include <doctest/doctest.h>

#include <graft/proof_writer.hpp>
#include <graft/solver.hpp>
#include <sstream>
#include <stdexcept>
#include <utility>

#include "support/literals.hpp"
#include "support/lrat_checker.hpp"
#include "support/modes.hpp"
#include "support/pigeons.hpp"
#include "support/random_cnf.hpp"
#include "support/rup_checker.hpp"

namespace graft::test {
namespace {

std::string check(const IntCnf& cnf, const std::string& proof, ProofFormat format, bool must_refute = true) {
  std::istringstream text(format == ProofFormat::binary_drat   ? decode_binary_drat(proof)
                          : format == ProofFormat::binary_lrat ? decode_binary_lrat(proof)
                                                               : proof);
  return format >= ProofFormat::lrat ? check_lrat(cnf, text, must_refute) : check_proof(cnf, text, must_refute);
}

std::string refute(const IntCnf& cnf, ProofWriterOptions options) {
  std::ostringstream proof;
  options.reserved.inputs = cnf.size();
  ProofWriter writer(proof, options);
  Solver solver(Options{.upkeep_interval = 5});
  solver.add_proof_listener(writer);
  add_clauses(solver, cnf);
  REQUIRE(solver.solve() == Result::unsat);
  writer.flush();
  return proof.str();
}

/// Enforces clauses that the solver does not have, by implications, conflicts and forgettable lemmas.
class HiddenClauses : public Propagator {
 public:
  explicit HiddenClauses(const IntCnf& cnf) {
    for (const IntClause& clause : cnf) clauses_.push_back(from_ints(clause));
    for (const std::vector<Lit>& clause : clauses_) {
      for (const Lit lit : clause) observe(lit.var());
    }
  }

  void propagate(PropagationContext& context) override {
    for (std::size_t i = 0; i < clauses_.size(); i += 2) {
      const std::vector<Lit>& c = clauses_[i];
      if (c[0].var() == c[1].var() || c[0].var() == c[2].var()) continue;
      if (context.is_false(c[1]) && context.is_false(c[2])) context.imply(c[0], {~c[1], ~c[2]});
    }
  }

  bool check_model(LemmaContext& context) override {
    for (const std::vector<Lit>& c : clauses_) {
      if (!context.is_false(c[0]) || !context.is_false(c[1]) || !context.is_false(c[2])) continue;
      context.add_clause(c, Lifetime::forgettable);
      return false;
    }
    return true;
  }

 private:
  std::vector<std::vector<Lit>> clauses_;
};

void append_dimacs(IntCnf& cnf, std::istream& text) {
  text.ignore(100, '\n');
  IntClause clause;
  for (int lit = 0; text >> lit;) {
    if (lit != 0) clause.push_back(lit);
    if (lit == 0) cnf.push_back(std::exchange(clause, {}));
  }
}

/// Writes the steps as LRAT lines, with no help from the library.
struct Transcript : AntecedentListener {
  void derived(ClauseId id, LitSpan clause, std::span<const ClauseId> antecedents) override {
    text << static_cast<std::uint64_t>(id);
    for (const int lit : to_ints(clause)) text << ' ' << lit;
    text << " 0";
    for (const ClauseId antecedent : antecedents) text << ' ' << static_cast<std::uint64_t>(antecedent);
    text << " 0\n";
    if (++steps == throw_at) throw std::runtime_error("from the listener");
  }

  std::stringstream text;
  int steps = 0;
  int throw_at = 0;
};

TEST_CASE("the LRAT checker rejects each kind of bad step") {
  const IntCnf cnf{{1, 2}, {-1, 2}, {1, -2}, {-1, -2}};
  CHECK(check(cnf, "5 2 0 1 2 0\n5 d 1 2 0\n6 0 5 3 4 0\n", ProofFormat::lrat) == "");
  for (const char* bad : {"5 2 0 1 2 0\n", "5 2 0 1 0\n6 0 5 3 4 0\n", "4 2 0 1 2 0\n6 0 4 3 4 0\n",
                          "5 0 1 2 3 4 0\n", "5 2 0 1 2 0\n5 d 3 0\n6 0 5 3 4 0\n", "5 2 0 1 2 0\n6 0 5 1 3 4 0\n",
                          "5 2 0 1 2 0\n6 0 3 5 4 0\n", "5 2 0 1 2 0\n6 0 5 3 4\n"}) {
    CHECK_MESSAGE(check(cnf, bad, ProofFormat::lrat) != "", bad);
  }
}

TEST_CASE("LRAT holds in every mode, through elimination, deletion and theory lemmas") {
  std::mt19937 random(1);
  for (Options options : all_modes()) {
    Statistics total;
    int refuted = 0;
    for (unsigned round = 0; round < 24; ++round) {
      options.upkeep_interval = 2 + round;
      options.repair = static_cast<Repair>(round % 3);
      INFO(describe(options));
      IntCnf cnf = random_cnf(random, 70, 300);
      HiddenClauses theory(random_cnf(random, 25, round % 2 == 0 ? 0 : 40));
      std::ostringstream proof;
      ProofWriter writer(proof, {.format = ProofFormat::lrat, .reserved = {cnf.size(), 1000}});
      Solver solver(options);
      solver.add_proof_listener(writer);
      solver.ensure_vars(70);
      solver.attach(theory);
      add_clauses(solver, {cnf.begin(), cnf.end() - 20});
      solver.solve();
      add_clauses(solver, {cnf.end() - 20, cnf.end()});
      const bool unsat = solver.solve() == Result::unsat;
      writer.flush();
      std::stringstream lemmas;
      writer.write_lemmas(lemmas);
      append_dimacs(cnf, lemmas);
      REQUIRE(check(cnf, proof.str(), ProofFormat::lrat, unsat) == "");
      refuted += unsat ? 1 : 0;
      total += solver.statistics();
    }
    CHECK(refuted > 5);
    CHECK(total.eliminated_variables > 0);
    CHECK(total.deleted_clauses > 0);
    CHECK(total.theory_implications > 0);
    CHECK(total.theory_lemmas > 0);
  }
}

TEST_CASE("every format refutes, whatever the shape of the input and the numbers of its variables") {
  IntCnf untidy = pigeons(5);
  untidy.insert(untidy.begin(), {{40}, {-40, 41, 41}, {3, -3}, {-41, 42, 43}, {-41, 42, 43}, {40}});
  for (const ProofFormat format :
       {ProofFormat::drat, ProofFormat::binary_drat, ProofFormat::lrat, ProofFormat::binary_lrat}) {
    for (IntCnf cnf : {untidy, IntCnf{{1}, {}, {2}}, IntCnf{{1}, {-1}, {1, 2}}}) {
      CHECK(check(cnf, refute(cnf, {.format = format}), format) == "");
      const auto spread = [](Lit lit) { return Lit::from_dimacs(std::int64_t{lit.to_dimacs()} * 500); };
      const std::string proof = refute(cnf, {.format = format, .rename = spread});
      for (IntClause& clause : cnf) {
        for (int& lit : clause) lit *= 500;
      }
      CHECK(check(cnf, proof, format) == "");
    }
  }
}

TEST_CASE("binary DRAT has the bytes of the format's own example") {
  std::ostringstream proof;
  ProofWriter writer(proof, {.format = ProofFormat::binary_drat});
  writer.deleted(from_ints({-63, -8193}));
  writer.derived(from_ints({129, -8191}));
  CHECK(proof.str() == std::string("\x64\x7f\x83\x80\x01\x00\x61\x82\x02\xff\x7f\x00", 12));
}

TEST_CASE("the failed assumptions are concluded from antecedents") {
  std::mt19937 random(2);
  for (const Options& options : all_modes()) {
    const IntCnf cnf = random_cnf(random, 40, 150);
    Transcript transcript;
    AntecedentFinder finder(transcript, {.inputs = cnf.size()});
    Solver solver(options);
    solver.add_proof_listener(finder);
    solver.ensure_vars(40);
    add_clauses(solver, cnf);
    int concluded = 0;
    for (const IntClause& assumptions : random_cnf(random, 40, 60)) {
      if (solver.solve(from_ints(assumptions)) != Result::unsat) continue;
      std::vector<Lit> clause;
      for (const Lit lit : solver.failed_assumptions()) clause.push_back(~lit);
      if (clause.size() == 2 && clause[0] == ~clause[1]) continue;
      finder.conclude(clause);
      ++concluded;
    }
    CHECK(concluded > 0);
    CHECK(check_lrat(cnf, transcript.text, false) == "");
  }
}

TEST_CASE("a proof stays whole after its listener has thrown") {
  const IntCnf cnf = pigeons(4);
  Transcript transcript;
  transcript.throw_at = 5;
  AntecedentFinder finder(transcript, {.inputs = cnf.size()});
  Solver solver;
  solver.add_proof_listener(finder);
  add_clauses(solver, cnf);
  CHECK_THROWS_WITH(solver.solve(), "from the listener");
  CHECK(solver.solve() == Result::unsat);
  CHECK(check_lrat(cnf, transcript.text) == "");
}

TEST_CASE("misuse and failed writes are errors that name the cause") {
  std::ostringstream proof;
  ProofWriter writer(proof, {.format = ProofFormat::lrat, .reserved = {.inputs = 1}});
  writer.input(from_ints({1, 2}));
  CHECK_THROWS_WITH_AS(writer.derived(from_ints({1})), doctest::Contains("from the first clause"), UsageError);
  CHECK_THROWS_WITH_AS(writer.input(from_ints({1, -2})), doctest::Contains("more input clauses"), Error);
  CHECK_THROWS_WITH_AS(writer.lemma(from_ints({3, 4})), doctest::Contains("more lemmas"), Error);
  proof.setstate(std::ios::badbit);
  CHECK_THROWS_WITH_AS(writer.derived(from_ints({1})), "the proof could not be written", Error);
  CHECK_THROWS_AS(writer.flush(), Error);
}

}  // namespace
}  // namespace graft::test
