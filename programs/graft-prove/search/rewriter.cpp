#include "search/rewriter.hpp"

#include <algorithm>

#include "logic/formula.hpp"

namespace graft::prover {

std::vector<RewriteRule> Rewriter::rules_of(Clause& clause) {
  std::vector<RewriteRule> rules;
  if (clause.literals.size() != 1 || !clause.literals[0].positive || !clause.literals[0].is_equation())
    return rules;
  const Term* atom = clause.literals[0].atom;
  const std::size_t variables = variables_of(terms_, atom->args()).size();
  for (const std::size_t side : {0U, 1U}) {
    const Term* from = atom->arg(side);
    const Term* to = atom->arg(1 - side);
    if (from->is_variable() || !ordering_.may_exceed(from, to)) continue;
    if (variables_of(terms_, {&from, 1}).size() != variables) continue;
    // Like commutativity, an equation may be the same rule both ways.
    if (!rules.empty() && matcher_.match(to, from) && matcher_.extend(from, to)) continue;
    rules.push_back({ClauseRef(clause), from, to, ordering_.greater(from, to)});
  }
  return rules;
}

void Rewriter::insert(const RewriteRule& rule) {
  rules_.insert(rule.from, rule);
  ++rule_count_;
  has_unoriented_rule_ |= !rule.oriented;
}

void Rewriter::note_use(const RewriteRule& rule) {
  if (std::find(used_->begin(), used_->end(), rule.ref.clause) == used_->end()) used_->push_back(rule.ref.clause);
}

const Term* Rewriter::apply(const RewriteRule& rule, const Term* term) {
  if (!matcher_.match(rule.from, term)) return nullptr;
  const Term* result = matcher_.apply(rule.to);
  return rule.oriented || ordering_.greater(term, result) ? result : nullptr;
}

template <class Permit>
const Term* Rewriter::rewrite_top(const Term* term, const Permit& permit) {
  if (term->size > TermBank::max_size) return nullptr;
  const Term* rewritten = nullptr;
  rules_.find(term, [&](const RewriteRule& rule) {
    if (!rule.current() || rule.ref.clause == clause_) return false;
    const Term* result = apply(rule, term);
    if (result == nullptr || !permit(rule, result)) return false;
    note_use(rule);
    rewritten = result;
    return true;
  });
  return rewritten;
}

const Term* Rewriter::normal_form(const Term* term) {
  while (!term->is_variable() && term->irreducible_at != rule_count_) {
    term = terms_.map_args(term, [this](const Term* arg) { return normal_form(arg); });
    if (term->irreducible_at == rule_count_) break;
    const Term* result = rewrite_top(term, [](const RewriteRule&, const Term*) { return true; });
    if (result != nullptr) {
      term = result;
    } else {
      // A clause in the search may be a rule itself, which was passed over here but applies elsewhere.
      if (clause_->place == Place::outside || !clause_->has_served) term->irreducible_at = rule_count_;
      break;
    }
  }
  return term;
}

/// Rewriting a whole side of a positive equation makes the clause redundant only if the rule's instance is smaller
/// than the clause, or is a proper instance and the clause a unit.
bool Rewriter::keeps_redundancy(const Literal& equation, std::size_t side, const RewriteRule& rule,
                                const Term* result) {
  const Term* term = equation.atom->arg(side);
  const Term* other = equation.atom->arg(1 - side);
  if (other == result || ordering_.greater(other, result)) return true;
  if (clause_->literals.size() == 1) return !matcher_.match(term, rule.from);
  const Literal instance{terms_.equation(term, result), true};
  return std::any_of(clause_->literals.begin(), clause_->literals.end(), [&](const Literal& literal) {
    return ordering_.compare(literal, instance) == Order::greater;
  });
}

const Term* Rewriter::normal_side(const Literal& equation, std::size_t side) {
  const Term* term = equation.atom->arg(side);
  if (term->is_variable() || term->irreducible_at == rule_count_) return term;
  const Term* result = terms_.map_args(term, [this](const Term* arg) { return normal_form(arg); });
  if (result == term) {
    result = rewrite_top(term, [&](const RewriteRule& rule, const Term* instance) {
      return keeps_redundancy(equation, side, rule, instance);
    });
  }
  return result == nullptr ? term : normal_form(result);
}

/// Whether the terms differ only by instances of the equations, even ones that cannot be ordered.
bool Rewriter::join(const Term* left, const Term* right) {
  if (left == right) return true;
  const auto relates = [&](const RewriteRule& rule) {
    if (rule.oriented || !rule.current() || rule.ref.clause == clause_) return false;
    if (!matcher_.match(rule.from, left) || !matcher_.extend(rule.to, right)) return false;
    note_use(rule);
    return true;
  };
  if (left->size > TermBank::max_size) return false;
  if (rules_.find(left, relates)) return true;
  return left->head == right->head && std::equal(left->args().begin(), left->args().end(), right->args().begin(),
                                                 [this](const Term* a, const Term* b) { return join(a, b); });
}

bool Rewriter::rewrite(const Clause& clause, Literals& literals, std::vector<Clause*>& used) {
  if (rule_count_ == 0) return false;
  clause_ = &clause;
  used_ = &used;
  literals = clause.literals;
  for (Literal& literal : literals) {
    if (literal.positive && literal.is_equation()) {
      const Term* left = normal_side(literal, 0);
      const Term* right = normal_side(literal, 1);
      if (left != literal.atom->arg(0) || right != literal.atom->arg(1))
        literal.atom = terms_.equation(left, right);
    } else {
      literal.atom = terms_.map_args(literal.atom, [this](const Term* arg) { return normal_form(arg); });
    }
    if (!has_unoriented_rule_ || !literal.is_equation()) continue;
    const std::size_t needed = used.size();
    const Term* side = literal.atom->arg(0);
    if (join(side, literal.atom->arg(1))) {
      literal.atom = terms_.equation(side, side);
    } else {
      used.resize(needed);
    }
  }
  return literals != clause.literals;
}

}  // namespace graft::prover
