#include "solving/encoder.hpp"

#include <algorithm>

namespace graft::smt {

namespace {

constexpr std::size_t most_excuses_for_inlining = 3;
constexpr std::size_t deepest_inlined_ite = 16;

}  // namespace

Encoder::Encoder(Terms& terms, Solver& solver, Patience& patience, const Logic& logic, bool behind_stack)
    : terms_(terms),
      solver_(solver),
      patience_(patience),
      rewriter_(terms),
      theories_({terms, solver, *this, behind_stack}, logic) {
  const Lit always = solver_.new_var();
  solver_.add_clause({always});
  codes_[true_term] = {always, {true, true}};
}

void Encoder::require(Term formula, std::optional<Lit> selector) {
  add(selector ? Clause{~*selector} : Clause{}, formula);
  finish();
}

Lit Encoder::assumption(Term formula) {
  const Lit lit = implying(formula);
  finish();
  return lit;
}

std::optional<Lit> Encoder::known_literal(Term constant) const { return codes_.get(constant).lit; }

Lit Encoder::literal(Term formula) {
  implying(~formula);
  return implying(formula);
}

bool Encoder::is_connective(Term formula) const {
  const Op op = terms_.op(formula);
  return op == Op::equal ? terms_.sort(terms_.arguments(formula)[0]) == Sort::boolean
                         : op == Op::conjunction || op == Op::ite || op == Op::distinct;
}

// A connective that is used once needs no variable. The excuses are copied into each of its clauses.
bool Encoder::may_inline(Term formula, const Clause& excuses) const {
  if (!is_connective(formula) || terms_.is_shared(formula) || codes_.get(formula).lit) return false;
  return excuses.size() <= most_excuses_for_inlining;
}

Lit Encoder::implying(Term formula) {
  patience_.tick();
  const auto with_sign = [&](Lit lit) { return formula.negated() ? ~lit : lit; };
  Code code = codes_.get(formula);
  if (std::exchange(code.implies[formula.negated() ? 1 : 0], true)) return with_sign(*code.lit);
  const bool connective = is_connective(formula);
  if (!connective && !terms_.is_constant(formula)) code.lit = with_sign(theories_.atom(formula));
  if (!code.lit) code.lit = solver_.new_var();
  if (connective) tasks_.push_back({{~with_sign(*code.lit)}, formula});
  codes_[formula] = code;
  if (connective) implying(~formula);
  return with_sign(*code.lit);
}

void Encoder::add(Clause excuses, Term formula) {
  if (may_inline(formula, excuses)) return tasks_.push_back({std::move(excuses), formula});
  excuses.push_back(implying(formula));
  solver_.add_clause({excuses.data(), excuses.size()});
}

void Encoder::expand(const Task& task) {
  const TermSpan parts = terms_.arguments(task.formula);
  const bool negated = task.formula.negated();
  switch (terms_.op(task.formula)) {
    case Op::conjunction:
      if (negated) return expand_disjunction(task.excuses, parts);
      for (const Term part : parts) add(task.excuses, part);
      return;
    case Op::equal: {
      const Lit right = literal(parts[1].negated_if(negated));
      const Lit left = literal(parts[0]);
      for (const bool sign : {false, true}) {
        Clause clause = task.excuses;
        clause.insert(clause.end(), {sign ? left : ~left, sign ? ~right : right});
        solver_.add_clause({clause.data(), clause.size()});
      }
      return;
    }
    case Op::ite:
      return expand_branches(task.excuses, parts[0], parts[1].negated_if(negated), parts[2].negated_if(negated));
    default:
      return add(task.excuses, meaning_of_distinct(task.formula));
  }
}

void Encoder::expand_disjunction(Clause clause, TermSpan negated_parts) {
  const auto is_compound = [&](Term part) { return is_connective(part); };
  const bool distribute = std::count_if(negated_parts.begin(), negated_parts.end(), is_compound) == 1;
  const Term last = distribute ? *std::find_if(negated_parts.begin(), negated_parts.end(), is_compound) : true_term;
  for (const Term part : negated_parts) {
    if (part != last) clause.push_back(implying(~part));
  }
  if (distribute) return add(std::move(clause), ~last);
  solver_.add_clause({clause.data(), clause.size()});
}

void Encoder::expand_branches(const Clause& excuses, Term condition, Term then, Term otherwise) {
  const Lit test = literal(condition);
  for (const bool chosen : {true, false}) {
    Clause extended = excuses;
    extended.push_back(chosen ? ~test : test);
    add(std::move(extended), chosen ? then : otherwise);
  }
}

// Terms differ if a function of their own maps them to different elements, and do not if a constant of their own
// equals two of them. Either takes n atoms instead of n^2.
Term Encoder::meaning_of_distinct(Term formula) {
  const TermSpan parts = terms_.arguments(formula);
  const Sort sort = terms_.sort(parts[0]);
  TermList cases;
  if (formula.negated()) {
    const Term witness = terms_.make(Op::label, sort, {}, formula.node());
    Term equals_earlier = false_term;
    for (const Term part : parts) {
      const Term equals_this = rewriter_.equal(witness, part);
      cases.push_back(rewriter_.conjunction({equals_earlier, equals_this}));
      equals_earlier = rewriter_.disjunction({equals_earlier, equals_this});
    }
    return rewriter_.disjunction(std::move(cases));
  }
  for (std::uint32_t i = 0; i < parts.size(); ++i) {
    const Term label = terms_.make(Op::label, sort, {parts[i]}, formula.node());
    cases.push_back(rewriter_.equal(label, terms_.element(sort, i)));
  }
  return rewriter_.conjunction(std::move(cases));
}

// Says that `ite` equals `branch`. Inner `ite`s that are used nowhere else never become terms of the theory.
Term Encoder::meaning_of_ite(Term ite, Term branch, std::size_t depth) {
  const bool opaque = terms_.op(branch) != Op::ite || terms_.is_shared(branch) || depth > deepest_inlined_ite;
  if (branch != ite && opaque) return rewriter_.equal(ite, branch);
  const TermSpan parts = terms_.arguments(branch);
  const Term then = meaning_of_ite(ite, parts[1], depth + 1);
  return rewriter_.ite(parts[0], then, meaning_of_ite(ite, parts[2], depth + 1));
}

void Encoder::finish() {
  while (!tasks_.empty() || !ites_.empty()) {
    if (tasks_.empty()) {
      const Term ite = ites_.back();
      ites_.pop_back();
      add({}, meaning_of_ite(ite, ite, 0));
    } else {
      const Task task = std::move(tasks_.front());
      tasks_.pop_front();
      expand(task);
    }
  }
}

}  // namespace graft::smt
