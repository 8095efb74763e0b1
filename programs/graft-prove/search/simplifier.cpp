#include "search/simplifier.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

namespace graft::prover {
namespace {

std::vector<const Term*> roots_of(const Clause& clause) {
  std::vector<const Term*> roots;
  for (const Literal& literal : clause.literals)
    roots.insert(roots.end(), literal.roots().begin(), literal.roots().end());
  return roots;
}

/// The term that is likely to have the fewest instances.
const Term* most_telling(const std::vector<const Term*>& terms) {
  const auto rank = [](const Term* term) {
    return std::tuple(std::popcount(term->features.edges), !term->is_variable(), term->size, term->head);
  };
  return *std::max_element(terms.begin(), terms.end(),
                           [&](const Term* a, const Term* b) { return rank(a) < rank(b); });
}

void sort_without_repeats(std::vector<Clause*>& clauses) {
  std::sort(clauses.begin(), clauses.end(), [](const Clause* a, const Clause* b) { return a->number < b->number; });
  clauses.erase(std::unique(clauses.begin(), clauses.end()), clauses.end());
}

}  // namespace

Simplifier::Simplifier(TermBank& terms, Ordering& ordering, ClauseStore& store, const DistinctObjects& objects)
    : terms_(terms),
      store_(store),
      objects_(objects),
      matcher_(terms),
      rewriter_(terms, ordering),
      ac_symbols_(terms),
      subsumption_(terms),
      subsumers_(terms.budget()),
      occurrences_(terms.budget()) {}

/// Subsumption resolution meets one predicate with the opposite sign.
bool Simplifier::may_reduce(const Subsumer& subsumer, const Clause& clause) {
  const std::uint64_t missing = subsumer.signs & ~clause.signs;
  return subsumer.features.within(clause.features) && subsumer.length <= clause.literals.size() &&
         (missing & (missing - 1)) == 0;
}

/// The first parent gives way to `literals_`.
Reduction Simplifier::replace(Rule rule, std::span<Clause* const> parents) {
  Reduction reduction{parents[0], nullptr, conditions_of(parents.subspan(1))};
  if (normalize(literals_)) reduction.replacement = &store_.create(rule, literals_, parents);
  return reduction;
}

Reduction Simplifier::reduction_by(Clause& subsumer, Clause& victim, Subsumption how) {
  if (how.kind == Subsumption::Kind::subsumes) return {&victim, nullptr, subsumer.conditions};
  literals_ = victim.literals;
  literals_.erase(literals_.begin() + how.literal);
  return replace(Rule::subsumption_resolution, std::array{&victim, &subsumer});
}

/// An equation between two distinct objects is false.
std::optional<Reduction> Simplifier::compare_objects(Clause& clause) {
  const auto is_decided = [this](const Literal& literal) { return objects_.decides(literal.atom); };
  if (std::none_of(clause.literals.begin(), clause.literals.end(), is_decided)) return std::nullopt;
  const auto is_true = [&](const Literal& literal) { return !literal.positive && is_decided(literal); };
  if (std::any_of(clause.literals.begin(), clause.literals.end(), is_true)) return Reduction{&clause, nullptr, {}};
  literals_.clear();
  parents_.assign(1, &clause);
  for (const Literal& literal : clause.literals) {
    if (is_decided(literal)) {
      parents_.push_back(&objects_.axiom(literal.atom));
    } else {
      literals_.push_back(literal);
    }
  }
  Reduction reduction = replace(Rule::subsumption_resolution, parents_);
  for (Clause* axiom : std::span(parents_).subspan(1)) store_.release(*axiom);
  return reduction;
}

std::optional<Reduction> Simplifier::rewrite(Clause& clause) {
  parents_.assign(1, &clause);
  if (!rewriter_.rewrite(clause, literals_, parents_)) return std::nullopt;
  return replace(Rule::demodulation, parents_);
}

/// The cheap case of condensation: a literal goes if binding variables that it alone has turns it into another.
std::optional<Reduction> Simplifier::condense(Clause& clause) {
  std::uint64_t seen = 0;
  std::uint64_t shared = 0;
  for (const Literal& literal : clause.literals) {
    shared |= seen & literal.atom->variables;
    seen |= literal.atom->variables;
  }
  for (const Literal& general : clause.literals) {
    if ((general.atom->variables & ~shared) == 0) continue;
    terms_.budget().tick(clause.literals.size() / 4);
    for (const Literal& special : clause.literals) {
      if (&special == &general || special.positive != general.positive) continue;
      if (!matcher_.match(general.atom, special.atom) || matcher_.moves_any(shared)) continue;
      literals_ = clause.literals;
      std::erase(literals_, general);
      return replace(Rule::condensation, std::array{&clause});
    }
  }
  return std::nullopt;
}

/// Returns whether it subsumes the clause. The index offers a unit under each literal that it matches, so that
/// literal is all that it is compared with; a longer clause is compared with the whole, once.
bool Simplifier::try_subsumer(const Subsumer& subsumer, const Clause& clause, Findings& found) {
  const bool is_unit = subsumer.length == 1;
  const bool has_cut = is_unit ? found.unit != nullptr : found.reducer != nullptr || !parents_.empty();
  if (!may_reduce(subsumer, clause) || (has_cut && (subsumer.signs & ~clause.signs) != 0)) return false;
  Clause& candidate = *subsumer.ref.clause;
  if (!subsumer.current() || (!is_unit && std::exchange(candidate.tried_in, queries_) == queries_)) return false;
  const Subsumption how = subsumption_.run(candidate.literals, is_unit ? found.literal : clause.literals);
  if (how.kind == Subsumption::Kind::none || (how.kind == Subsumption::Kind::cuts && has_cut)) return false;
  if (how.kind == Subsumption::Kind::cuts && is_unit) {
    found.unit = &candidate;
    return false;
  }
  found.reducer = &candidate;
  found.how = how;
  return how.kind == Subsumption::Kind::subsumes;
}

/// Prefers deleting the clause to shortening it. Units cut all their literals in one step: one by one, a wide
/// clause would leave a quadratic trail of copies.
std::optional<Reduction> Simplifier::subsume(Clause& clause) {
  ++queries_;
  Findings found;
  const auto subsumes = [&](const Subsumer& subsumer) { return try_subsumer(subsumer, clause, found); };
  literals_.clear();
  parents_.clear();
  for (const Literal& literal : clause.literals) {
    found.literal.assign(1, literal);
    found.unit = nullptr;
    for (const Term* root : literal.roots()) {
      if (subsumers_.find(root, subsumes)) return reduction_by(*found.reducer, clause, found.how);
    }
    if (found.unit != nullptr) {
      parents_.push_back(found.unit);
    } else {
      literals_.push_back(literal);
    }
  }
  if (parents_.empty()) {
    return found.reducer == nullptr ? std::nullopt : std::optional(reduction_by(*found.reducer, clause, found.how));
  }
  sort_without_repeats(parents_);
  parents_.insert(parents_.begin(), &clause);
  return replace(Rule::subsumption_resolution, parents_);
}

std::optional<Reduction> Simplifier::reduce(Clause& clause) {
  literals_ = clause.literals;
  if (resolve_disequations(terms_, literals_, Disequations::of_variables)) {
    return replace(Rule::variable_elimination, std::array{&clause});
  }
  if (std::optional<Reduction> decided = compare_objects(clause)) return decided;
  if (ac_symbols_.make_redundant(clause)) return Reduction{&clause, nullptr, {}};
  if (std::optional<Reduction> rewritten = rewrite(clause)) return rewritten;
  if (std::optional<Reduction> subsumed = subsume(clause)) return subsumed;
  return condense(clause);
}

template <class Test>
void Simplifier::add_candidates(const Term* pattern, const Test& test, std::vector<Clause*>& candidates) {
  occurrences_.find(pattern, Relation::instance, test, [&](std::span<const Occurrence> occurrences) {
    for (const Occurrence& occurrence : occurrences) candidates.push_back(occurrence.ref.clause);
  });
}

void Simplifier::insert(Clause& clause, const std::function<void(const Reduction&)>& carry_out) {
  clause.has_served = true;
  ac_symbols_.learn(clause);
  const std::vector<const Term*> roots = roots_of(clause);
  const Term* key = most_telling(roots);
  const Subsumer subsumer{ClauseRef(clause), clause.features, clause.signs, clause.literals.size()};
  subsumers_.insert(key, subsumer);

  std::vector<Clause*> subsumable;
  add_candidates(
      key, [&](const Term* term) { return matcher_.match(key, term); }, subsumable);
  std::erase_if(subsumable, [&](const Clause* other) { return !may_reduce(subsumer, *other); });
  sort_without_repeats(subsumable);
  for (Clause* other : subsumable) {
    const Subsumption how = subsumption_.run(clause.literals, other->literals);
    if (how.kind != Subsumption::Kind::none) carry_out(reduction_by(clause, *other, how));
  }

  std::vector<Clause*> rewritable;
  for (const RewriteRule& rule : rewriter_.rules_of(clause)) {
    rewriter_.insert(rule);
    add_candidates(
        rule.from, [&](const Term* term) { return rewriter_.apply(rule, term) != nullptr; }, rewritable);
  }
  sort_without_repeats(rewritable);
  for (Clause* other : rewritable) {
    if (std::optional<Reduction> rewritten = rewrite(*other)) carry_out(*rewritten);
  }

  for (const Term* term : terms_.subterms(roots)) {
    if (!term->is_variable()) occurrences_.insert({term, ClauseRef(clause)});
  }
}

}  // namespace graft::prover
