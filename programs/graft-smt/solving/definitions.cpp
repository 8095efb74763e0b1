#include "solving/definitions.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace graft::smt {

namespace {

// Longer definitions would fill the rows of the simplex.
constexpr std::size_t most_summands_of_solved_equation = 2;

/// Greedy cliques of the graph, one for each sort.
std::map<Sort, std::vector<Term>> find_cliques(const Terms& terms,
                                               const std::map<Term, std::set<Term>>& neighbours) {
  std::vector<std::pair<std::size_t, Term>> by_degree;
  by_degree.reserve(neighbours.size());
  for (const auto& [term, others] : neighbours) by_degree.emplace_back(others.size(), term);
  std::stable_sort(by_degree.begin(), by_degree.end(),
                   [](auto left, auto right) { return left.first > right.first; });
  std::map<Sort, std::vector<Term>> cliques;
  for (const auto& entry : by_degree) {
    std::vector<Term>& clique = cliques[terms.sort(entry.second)];
    const std::set<Term>& others = neighbours.at(entry.second);
    if (std::all_of(clique.begin(), clique.end(), [&](Term member) { return others.contains(member); })) {
      clique.push_back(entry.second);
    }
  }
  return cliques;
}

}  // namespace

void Definitions::learn(TermSpan facts) {
  choose_elements(facts);
  for (const Term fact : facts) define(fact, true_term);
  use_equations(facts);
  for (const Term constant : std::exchange(unchecked_, {})) break_cycles(constant);
}

void Definitions::use_equations(TermSpan facts) {
  std::vector<std::pair<Term, Term>> equations;
  std::unordered_map<Term, std::size_t> mentions;
  for (const Term fact : facts) {
    if (terms_.op(fact) != Op::equal) continue;
    const TermSpan sides = terms_.arguments(fact);
    if (fact.negated() && terms_.sort(sides[0]) != Sort::boolean) continue;
    equations.emplace_back(sides[0], sides[1].negated_if(fact.negated()));
    if (!is_uninterpreted(terms_.sort(sides[0]))) continue;
    for (const Term side : sides) ++mentions[side];
  }
  for (const auto& [left, right] : equations) {
    // Choosing one of several equations, as in c = f(e1) = f(e2), would hide the symmetry of the elements.
    const auto define_if_unique = [&](Term constant, Term term) {
      return (terms_.sort(constant) == Sort::boolean || mentions[constant] == 1) && define(constant, term);
    };
    if (is_numeric(terms_.sort(left))) {
      solve_equation(left, right);
    } else if (!define_if_unique(left, right)) {
      define_if_unique(right, left);
    }
  }
}

bool Definitions::is_free(Term term) const { return terms_.is_constant(term) && !of(term) && !in_use_(term); }

bool Definitions::define(Term constant, Term definition) {
  if (!is_free(constant)) return false;
  definitions_[constant] = definition.negated_if(constant.negated());
  unchecked_.push_back(constant.positive());
  return true;
}

// The largest known set of pairwise different constants of each sort becomes its elements, which need no atoms.
void Definitions::choose_elements(TermSpan facts) {
  std::map<Term, std::set<Term>> differs_from;
  for (const Term fact : facts) {
    if (terms_.op(fact) != Op::equal || !fact.negated()) continue;
    const TermSpan sides = terms_.arguments(fact);
    if (is_uninterpreted(terms_.sort(sides[0])) && is_free(sides[0]) && is_free(sides[1])) {
      differs_from[sides[0]].insert(sides[1]);
      differs_from[sides[1]].insert(sides[0]);
    }
  }
  std::map<Sort, std::vector<Term>> chosen = find_cliques(terms_, differs_from);
  for (const Term fact : facts) {
    if (terms_.op(fact) != Op::distinct || fact.negated()) continue;
    const TermSpan arguments = terms_.arguments(fact);
    std::vector<Term> constants;
    std::copy_if(arguments.begin(), arguments.end(), std::back_inserter(constants),
                 [&](Term t) { return is_free(t); });
    std::vector<Term>& best = chosen[terms_.sort(arguments[0])];
    if (constants.size() > best.size()) best = std::move(constants);
  }
  for (const auto& [sort, constants] : chosen) {
    if (!is_uninterpreted(sort) || constants.size() < 2 || !sorts_with_elements_.insert(sort).second) continue;
    for (std::uint32_t i = 0; i < constants.size(); ++i) define(constants[i], terms_.element(sort, i));
  }
}

// In difference logic the definition is `c` or `x + c`, so that differences stay differences.
void Definitions::solve_equation(Term left, Term right) {
  const Sort sort = terms_.sort(left);
  LinearForm form = linearizer_.difference(left, right);
  if (form.summands.size() > most_summands_of_solved_equation) return;
  const auto solved = std::find_if(form.summands.begin(), form.summands.end(), [&](const Summand& summand) {
    return is_free(summand.term) && (sort == Sort::real || summand.coefficient.abs() == 1);
  });
  if (solved == form.summands.end()) return;
  const Summand unknown = *solved;
  form.summands.erase(solved);
  for (Summand& summand : form.summands) summand.coefficient /= -unknown.coefficient;
  form.constant /= -unknown.coefficient;
  define(unknown.term, linearizer_.term(form, sort));
}

// A depth-first search. Terms alone have no cycles, so the latest defined constant on the path lies on any cycle
// that is met, and loses its definition.
void Definitions::break_cycles(Term constant) {
  std::vector<std::pair<Term, std::size_t>> path;
  const auto enter = [&](Term term) {
    if (marks_[term] == Mark::acyclic || in_use_(term)) return;
    if (std::exchange(marks_[term], Mark::on_path) == Mark::unvisited) return path.push_back({term, 0});
    for (; !of(path.back().first); path.pop_back()) marks_[path.back().first] = Mark::unvisited;
    definitions_[path.back().first].reset();
  };
  for (enter(constant); !path.empty();) {
    auto& [term, next] = path.back();
    const std::optional<Term> definition = of(term);
    const TermSpan inputs = definition ? TermSpan(&*definition, 1) : terms_.arguments(term);
    if (next < inputs.size()) {
      enter(inputs[next++].positive());
    } else {
      marks_[term] = Mark::acyclic;
      path.pop_back();
    }
  }
}

}  // namespace graft::smt
