#include <algorithm>
#include <graft/smt/conformance.hpp>
#include <graft/smt/script.hpp>
#include <random>
#include <utility>

namespace graft::conformance {

namespace {

// A small instance is solved in far fewer steps of the search.
constexpr std::uint64_t most_steps = 2'000'000;

/// One move of a script. A pop without a scope is skipped.
struct Move {
  enum class Kind : std::uint8_t { add, check, push, pop };

  Kind kind;
  std::vector<std::uint64_t> literals{};  // a clause to add, or assumptions; each picks an atom and a sign
};

std::vector<Move> random_script(std::uint64_t seed, std::size_t steps) {
  std::mt19937_64 random(seed);
  std::vector<Move> moves{{Move::Kind::push}};
  while (moves.size() < steps) {
    const std::uint64_t choice = random() % 10;
    Move move{choice < 4 ? Move::Kind::add : choice < 8 ? Move::Kind::check : Move::Kind::pop};
    if (choice < 8) move.literals.resize(random() % 3 + (choice < 4 ? 1 : 0));
    for (std::uint64_t& literal : move.literals) literal = random();
    if (choice == 8) move.kind = Move::Kind::push;
    moves.push_back(move);
    if (choice == 9) moves.push_back({Move::Kind::push});
  }
  moves.push_back({Move::Kind::check});
  return moves;
}

/// A context with an instance, which has either the theory or its axioms.
struct Side {
  Side(const MakeTermSubject& make, std::uint64_t seed, const Options& options, bool has_theory)
      : context({.options = options}), subject(make(context, seed)) {
    if (!subject.theory || subject.atoms.empty())
      throw UsageError("check_terms: a subject needs a theory and atoms");
    if (has_theory) {
      context.attach(*subject.theory);
    } else {
      context.detach(*subject.theory);
      context.add(context.all(subject.axioms) && context.all(subject.auxiliary));
    }
  }

  [[nodiscard]] std::vector<smt::Term> formulas(const Move& move) const {
    std::vector<smt::Term> list;
    for (const std::uint64_t literal : move.literals) {
      const smt::Term& atom = subject.atoms[literal / 2 % subject.atoms.size()];
      list.push_back(literal % 2 == 0 ? atom : !atom);
    }
    return list;
  }

  /// Returns the move as SMT-LIB.
  std::string change(const Move& move) {
    if (move.kind == Move::Kind::add) {
      const smt::Term clause = context.any(formulas(move));
      context.add(clause);
      return "(assert " + to_string(clause) + ")\n";
    }
    if (move.kind == Move::Kind::push) context.push();
    if (move.kind == Move::Kind::pop && context.num_scopes() > 0) context.pop();
    return move.kind == Move::Kind::push ? "(push)\n" : "(pop)\n";
  }

  Result check(smt::TermSpan assumptions) {
    std::uint64_t steps = 0;
    return context.check(assumptions, {.should_stop = [&] { return ++steps > most_steps; }});
  }

  smt::Context context;
  TermSubject subject;
};

using Finding = std::optional<std::pair<Fault, std::string>>;

Finding judge(Side& tested, const std::vector<smt::Term>& assumptions, Result expected) {
  try {
    const Result result = tested.check(assumptions);
    if (result == Result::unknown) return {{Fault::no_progress, "the search does not end"}};
    if (result == Result::unsat) {
      return expected == Result::sat ? Finding({Fault::unsound, "unsat, but the axioms have a model"})
                                     : std::nullopt;
    }
    if (expected == Result::unsat) return {{Fault::missed_conflict, "sat, but the axioms have no model"}};
    const smt::Model model = tested.context.model();
    for (const auto& formulas : {tested.subject.axioms, tested.context.assertions(), assumptions}) {
      for (const smt::Term& formula : formulas) {
        if (!model.is_true(formula)) return {{Fault::missed_conflict, "the model falsifies " + to_string(formula)}};
      }
    }
  } catch (const std::exception& error) {
    return {{Fault::exception, error.what()}};
  }
  return std::nullopt;
}

std::optional<TermFailure> run_script(const MakeTermSubject& make, std::uint64_t seed, const Options& options,
                                      const std::vector<Move>& moves) {
  Side tested(make, seed, options, true);
  Side oracle(make, seed, {}, false);
  std::string script;
  for (const Move& move : moves) {
    if (move.kind != Move::Kind::check) {
      oracle.change(move);
      script += tested.change(move);
      continue;
    }
    const std::vector<smt::Term> assumptions = tested.formulas(move);
    script += "(check-sat-assuming (";
    for (const smt::Term& assumption : assumptions)
      script += (script.back() == '(' ? "" : " ") + to_string(assumption);
    script += "))\n";
    if (const Finding finding = judge(tested, assumptions, oracle.check(oracle.formulas(move)))) {
      return TermFailure{finding->first, finding->second, seed, options, script};
    }
  }
  return std::nullopt;
}

/// Leaves out moves for as long as the same kind of fault shows.
TermFailure shrink(const MakeTermSubject& make, TermFailure failure, std::vector<Move> moves) {
  for (bool shrunk = failure.fault != Fault::no_progress; std::exchange(shrunk, false);) {
    for (std::size_t position = moves.size(); position-- > 0;) {
      std::vector<Move> fewer = moves;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(position));
      std::optional<TermFailure> again = run_script(make, failure.seed, failure.options, fewer);
      if (!again || again->fault != failure.fault) continue;
      failure = std::move(*again);
      moves = std::move(fewer);
      shrunk = true;
    }
  }
  // If the last question alone is answered rightly, the theory has kept something from the earlier ones.
  const auto checks =
      std::count_if(moves.begin(), moves.end(), [](const Move& move) { return move.kind == Move::Kind::check; });
  if (checks > 1 && failure.fault <= Fault::missed_conflict) failure.fault = Fault::stale_state;
  return failure;
}

}  // namespace

std::optional<TermFailure> check_terms(const MakeTermSubject& make, const CheckOptions& options) {
  std::vector<Options> modes = options.solvers;
  if (modes.empty()) {
    for (const Merging merge : {Merging::none, Merging::eager, Merging::lazy}) modes.push_back({.merge = merge});
    for (const Backtracking stack : {Backtracking::ncb, Backtracking::cb, Backtracking::lscb})
      modes.push_back({.backtrack = stack});
  }
  for (std::size_t number = 0; number < options.runs; ++number) {
    const std::uint64_t seed = options.seed + number;
    const std::vector<Move> moves = random_script(seed, options.steps);
    if (auto failure = run_script(make, seed, modes[number % modes.size()], moves))
      return shrink(make, std::move(*failure), moves);
  }
  return std::nullopt;
}

std::string to_string(const TermFailure& failure) {
  const char* hint = failure.fault == Fault::stale_state
                         ? "; only after an earlier check, so look at what is taken back, or for an axiom that the "
                           "theory does not imply"
                         : "";
  return failure.message + hint + "\nseed " + std::to_string(failure.seed) + ", --backtrack " +
         get_option(failure.options, "backtrack") + " --merge " + get_option(failure.options, "merge") + '\n' +
         failure.script;
}

}  // namespace graft::conformance
