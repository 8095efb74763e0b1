#include "preprocess/definitions.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "solving/engine.hpp"

namespace graft::smt {

namespace {

/// Greedy cliques of the graph, one for each sort.
std::map<SortId, std::vector<TermId>> find_cliques(const TermStore& terms,
                                                   const std::map<TermId, std::set<TermId>>& neighbours) {
  std::vector<std::pair<std::size_t, TermId>> by_degree;
  by_degree.reserve(neighbours.size());
  for (const auto& [term, others] : neighbours) by_degree.emplace_back(others.size(), term);
  std::stable_sort(by_degree.begin(), by_degree.end(),
                   [](auto left, auto right) { return left.first > right.first; });
  std::map<SortId, std::vector<TermId>> cliques;
  for (const auto& entry : by_degree) {
    std::vector<TermId>& clique = cliques[terms.sort(entry.second)];
    const std::set<TermId>& others = neighbours.at(entry.second);
    if (std::all_of(clique.begin(), clique.end(), [&](TermId member) { return others.contains(member); })) {
      clique.push_back(entry.second);
    }
  }
  return cliques;
}

}  // namespace

Definitions::Definitions(Engine& engine, InUse in_use)
    : engine_(engine), terms_(engine.terms()), in_use_(std::move(in_use)) {}

void Definitions::learn(IdSpan facts) {
  if (!engine_.needs().elements) choose_elements(facts);
  for (const TermId fact : facts) define(fact, true_term);
  use_equations(facts);
  for (const TermId constant : std::exchange(unchecked_, {})) break_cycles(constant);
}

void Definitions::use_equations(IdSpan facts) {
  std::vector<std::pair<TermId, TermId>> equations;
  std::unordered_map<TermId, std::size_t> mentions;
  for (const TermId fact : facts) {
    if (terms_.op(fact) != Op::equal) continue;
    const IdSpan sides = terms_.arguments(fact);
    if (fact.negated() && terms_.sort(sides[0]) != SortId::boolean) continue;
    equations.emplace_back(sides[0], sides[1].negated_if(fact.negated()));
    if (!is_uninterpreted(terms_.sort(sides[0]))) continue;
    for (const TermId side : sides) ++mentions[side];
  }
  for (const auto& [left, right] : equations) {
    // Choosing one of several equations, as in c = f(e1) = f(e2), would hide the symmetry of the elements.
    const auto define_if_unique = [&](TermId constant, TermId term) {
      return (terms_.sort(constant) == SortId::boolean || mentions[constant] == 1) && define(constant, term);
    };
    const auto is_unknown = [&](TermId term) { return is_free(term); };
    if (const auto solution = engine_.plugin_of(terms_.sort(left)).solve(left, right, is_unknown)) {
      define(solution->first, solution->second);
    } else if (!define_if_unique(left, right)) {
      define_if_unique(right, left);
    }
  }
}

bool Definitions::is_free(TermId term) const { return terms_.is_constant(term) && !of(term) && !in_use_(term); }

bool Definitions::may_choose(SortId sort) const {
  return is_uninterpreted(sort) && !engine_.needs().exposed.contains(sort) && !has_chosen_elements(sort);
}

bool Definitions::define(TermId constant, TermId definition) {
  if (!is_free(constant)) return false;
  definitions_[constant] = definition.negated_if(constant.negated());
  unchecked_.push_back(constant.positive());
  return true;
}

// The largest known set of pairwise different constants of each sort becomes its elements, which need no atoms.
void Definitions::choose_elements(IdSpan facts) {
  std::map<TermId, std::set<TermId>> differs_from;
  for (const TermId fact : facts) {
    if (terms_.op(fact) != Op::equal || !fact.negated()) continue;
    const IdSpan sides = terms_.arguments(fact);
    if (may_choose(terms_.sort(sides[0])) && is_free(sides[0]) && is_free(sides[1])) {
      differs_from[sides[0]].insert(sides[1]);
      differs_from[sides[1]].insert(sides[0]);
    }
  }
  std::map<SortId, std::vector<TermId>> chosen = find_cliques(terms_, differs_from);
  for (const TermId fact : facts) {
    if (terms_.op(fact) != Op::distinct || fact.negated()) continue;
    const IdSpan arguments = terms_.arguments(fact);
    std::vector<TermId> constants;
    std::copy_if(arguments.begin(), arguments.end(), std::back_inserter(constants),
                 [&](TermId t) { return is_free(t); });
    std::vector<TermId>& best = chosen[terms_.sort(arguments[0])];
    if (constants.size() > best.size()) best = std::move(constants);
  }
  for (const auto& [sort, constants] : chosen) {
    if (!may_choose(sort) || constants.size() < 2) continue;
    sorts_with_elements_.insert(sort);
    for (std::uint32_t i = 0; i < constants.size(); ++i) define(constants[i], terms_.element(sort, i));
  }
}

// A depth-first search. No term is its own subterm, so each cycle passes through a definition. The last defined
// constant on the path lies on the cycle that is met, and loses its definition.
void Definitions::break_cycles(TermId constant) {
  std::vector<std::pair<TermId, std::size_t>> path;
  const auto enter = [&](TermId term) {
    if (marks_[term] == Mark::acyclic || in_use_(term)) return;
    if (std::exchange(marks_[term], Mark::on_path) == Mark::unvisited) return path.push_back({term, 0});
    for (; !of(path.back().first); path.pop_back()) marks_[path.back().first] = Mark::unvisited;
    definitions_[path.back().first].reset();
  };
  for (enter(constant); !path.empty();) {
    auto& [term, next] = path.back();
    const std::optional<TermId> definition = of(term);
    const IdSpan inputs = definition ? IdSpan(&*definition, 1) : terms_.arguments(term);
    if (next < inputs.size()) {
      enter(inputs[next++].positive());
    } else {
      marks_[term] = Mark::acyclic;
      path.pop_back();
    }
  }
}

}  // namespace graft::smt
