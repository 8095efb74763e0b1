// Random problems, with the prover E as the judge of statuses and of inference steps.

#include <cstdlib>
#include <random>

#include "cnf/clausify.hpp"
#include "in_memory.hpp"
#include "judge.hpp"
#include "search/portfolio.hpp"
#include "support/modes.hpp"
#include "tptp/refutation.hpp"

namespace graft::prover {
namespace {

/// Small problems over few symbols, of which about half are unsatisfiable.
class RandomProblem {
 public:
  explicit RandomProblem(unsigned seed)
      : random_(seed), equality_(seed % 3), functions_(seed % 4 != 0), objects_(seed % 5 == 4) {}

  std::string text() {
    std::string text;
    const bool clausal = pick(2) == 0;
    for (unsigned count = clausal ? 6 + pick(8) : 2 + pick(4); count > 0; --count) {
      text += clausal ? "cnf(c,axiom," + clause() + ").\n" : "fof(f,axiom," + formula(3, 0) + ").\n";
    }
    // For E. The prover deletes these at once, and must do without.
    if (objects_)
      text += R"(fof(d,axiom,"a" != "b" & "a" != "c" & "b" != "c").)"
              "\n";
    return clausal ? text : text + "fof(goal,conjecture," + formula(3, 0) + ").\n";
  }

 private:
  unsigned pick(std::size_t count) { return static_cast<unsigned>(random_() % count); }

  std::string term(int depth, unsigned variables) {
    const unsigned kind = pick(depth > 0 && functions_ ? 9 : 6);
    if (kind < 3 && variables > 0) return "X" + std::to_string(pick(variables));
    if (kind < 6 && objects_) return {'"', "abc"[pick(3)], '"'};
    if (kind < 6) return {"abc"[pick(3)]};
    const std::string first = term(depth - 1, variables);
    return kind < 8 ? "f(" + first + ")" : "g(" + first + "," + term(depth - 1, variables) + ")";
  }

  std::string literal(unsigned variables) {
    const bool positive = pick(2) == 0;
    const std::string first = term(2, variables);
    const std::string second = term(1, variables);
    if (pick(3) < equality_) return first + (positive ? " = " : " != ") + second;
    return (positive ? "" : "~") +
           std::array{"p(" + first + ")", "q(" + second + ")", "r(" + first + "," + second + ")"}[pick(3)];
  }

  std::string clause() {
    std::string text = literal(3);
    for (unsigned count = pick(3); count > 0; --count) text += " | " + literal(3);
    return text;
  }

  std::string formula(int depth, unsigned variables) {
    if (depth == 0 || pick(8) == 0)
      return pick(30) == 0 ? std::array{"$true", "$false"}[pick(2)] : literal(variables);
    if (variables < 3 && pick(2) == 0) {
      const std::string prefix = std::array{"![X", "?[X", "~ ![X"}[pick(3)] + std::to_string(variables) + "]: ";
      return prefix + "(" + formula(depth, variables + 1) + ")";
    }
    const std::string left = "((" + formula(depth - 1, variables) + ") ";
    const std::string connective = std::array{"&", "&", "|", "=>", "<=", "<=>", "<~>", "~|", "~&"}[pick(9)];
    return left + connective + " (" + formula(depth - 1, variables) + "))";
  }

  std::mt19937 random_;
  unsigned equality_;
  bool functions_;
  bool objects_;
};

/// E gets plain constants for distinct objects.
Progress ask_e(const test::Sandbox& sandbox, std::string problem) {
  std::erase(problem, '"');
  sandbox.write("e.p", problem);
  const test::Outcome answer =
      sandbox.run("eprover --auto --silent --cpu-limit=2 --processed-clauses-limit=400 e.p");
  REQUIRE_MESSAGE(!test::has(answer.err, "Column"), answer.err);
  for (const char* status : {"status Theorem", "status Unsatisfiable", "status ContradictoryAxioms"}) {
    if (test::has(answer.out, status)) return Progress::refuted;
  }
  return test::has(answer.out, "Satisfiable") ? Progress::saturated : Progress::stuck;
}

struct Answer {
  Progress progress = Progress::stuck;
  std::string refutation;
};

Answer solve(const std::string& text, const Strategy& strategy, const Settings& settings) {
  Budget budget([&budget] { return budget.ticks() > 200'000; });
  Problem problem(budget);
  try {
    read_text(text, problem);
    clausify(problem);
    Portfolio portfolio(problem, {&strategy, 1}, settings);
    const Portfolio::Member* winner = portfolio.run();
    if (winner == nullptr) return {};
    return {winner->progress,
            winner->progress == Progress::refuted ? write_refutation(problem, *winner->saturation) : ""};
  } catch (const Exhausted&) {
    return {};
  }
}

/// GRAFT_PROVER_SEEDS asks for a longer run.
unsigned seed_count() {
  const char* count = std::getenv("GRAFT_PROVER_SEEDS");
  return count != nullptr ? static_cast<unsigned>(std::stoul(count)) : 48;
}

TEST_CASE("every strategy and mode agrees with E on random problems") {
  const test::Sandbox sandbox;
  if (!test::has_e(sandbox)) return;
  const std::vector<Options> modes = test::all_modes();
  std::map<Progress, unsigned> agreements;
  std::size_t turn = 0;
  for (unsigned seed = 0; seed < seed_count(); ++seed) {
    const std::string text = RandomProblem(seed).text();
    INFO("seed ", seed, "\n", text);
    Progress expected = ask_e(sandbox, text);
    for (const Strategy& strategy : all_strategies()) {
      ++turn;
      const Settings settings{.avatar = turn % 7 != 0,
                              .selector = {modes[turn / 7 % modes.size()], turn % 11 != 0},
                              .congruence = turn % 5 < 2};
      const Progress found = solve(text, strategy, settings).progress;
      if (found == Progress::stuck) continue;
      // Where E has no answer, the strategies must still agree with each other.
      if (expected == Progress::stuck) expected = found;
      REQUIRE_MESSAGE(found == expected, strategy.name, test::describe(settings.selector.solver));
      ++agreements[found];
    }
  }
  CHECK(agreements[Progress::refuted] > turn / 5);
  CHECK(agreements[Progress::saturated] > turn / 5);
}

TEST_CASE("every step of a sample of refutations is confirmed") {
  const test::Sandbox sandbox;
  if (!test::has_e(sandbox)) return;
  // The first few need the rules that random problems seldom do.
  std::vector<std::string> problems{
      "cnf(a,axiom,p(X0,X1) | p(X1,X0)). cnf(b,axiom,~p(X0,X1) | ~p(X1,X0)).",
      "cnf(a,axiom,f(X0) = X0). cnf(b,axiom,f(X0) != f(X1) | p(X0,X1)). cnf(c,axiom,~p(a,a)).",
      "cnf(a,axiom,f(X0,a) != f(b,X1)).", "cnf(a,axiom,p(X0,X2) | p(X1,X2)). cnf(b,axiom,~p(a,X0) | ~p(X0,b)).",
      "cnf(a,axiom,f(X0,X1) = a | f(X1,X0) = a). cnf(b,axiom,f(X0,X1) != a | f(X1,X0) != a)."};
  for (unsigned seed = 0; seed < seed_count(); ++seed) problems.push_back(RandomProblem(seed).text());
  for (std::size_t turn = 0; turn < problems.size(); ++turn) {
    const Strategy& strategy = all_strategies()[turn % all_strategies().size()];
    const std::string refutation =
        solve(problems[turn], strategy, {.avatar = turn % 5 != 1, .congruence = turn % 2 == 1}).refutation;
    if (refutation.empty()) continue;
    const std::string name = "p" + std::to_string(turn);
    sandbox.write(name, problems[turn]);
    sandbox.write(name + ".proof", refutation);
  }
  const test::Outcome checked = sandbox.run(R"(for f in *.proof; do sed -i "s|'./main'|${f%.*}|" $f; done; )" +
                                            test::check_tstp + " *.proof");
  CHECK_MESSAGE(checked.code == 0, checked.err);
  for (const std::string rule :
       {"definition", "apply_definitions", "negation_normal_form", "skolemize", "clausify", "resolution",
        "factoring", "equality_factoring", "condensation", "variable_elimination", "superposition",
        "equality_resolution", "demodulation", "subsumption_resolution", "avatar_component", "avatar_split",
        "avatar_resolution"}) {
    CHECK_MESSAGE(test::has("\n" + checked.out, "\n" + rule + ": "), rule);
  }
}

}  // namespace
}  // namespace graft::prover
