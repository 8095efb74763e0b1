#include "solving/encoder.hpp"

#include <algorithm>

#include "solving/axioms.hpp"
#include "solving/engine.hpp"

namespace graft::smt {

namespace {

constexpr std::size_t most_guards_for_inlining = 3;

}  // namespace

Encoder::Encoder(Engine& engine) : terms_(engine.terms()), solver_(engine.solver()), engine_(engine) {
  const Lit always = solver_.new_var();
  solver_.add_clause({always});
  codes_[true_term] = {always, {true, true}};
}

void Encoder::require(TermId formula, LitSpan premises) {
  Clause guards;
  for (const Lit premise : premises) guards.push_back(~premise);
  // However many guards there are, a disjunction is one clause with them.
  if (terms_.is_disjunction(formula) && guards.size() > 1) {
    tasks_.push_back({std::move(guards), formula});
  } else {
    add(std::move(guards), formula);
  }
  finish();
}

// An assumption needs only one direction. The other would cost a variable for each conjunct, and a long clause.
Lit Encoder::assumption(TermId formula) {
  if (!is_connective(formula) || codes_.get(formula).lit) return implying(formula);
  const auto [entry, is_new] = assumptions_.try_emplace(formula);
  if (is_new) {
    entry->second = solver_.new_var();
    tasks_.push_back({{~entry->second}, formula});
  }
  return entry->second;
}

void Encoder::define(TermId leaf) {
  if (operator_of(terms_.op(leaf)).needs_axiom && defined_.insert(leaf)) undefined_.push_back(leaf);
}

std::optional<Lit> Encoder::known_literal(TermId formula) const {
  const Code code = codes_.get(formula);
  if (!code.lit || !code.implies[formula.negated() ? 1 : 0]) return std::nullopt;
  return formula.negated() ? ~*code.lit : *code.lit;
}

bool Encoder::is_satisfied_clause(TermId formula, const View& view) const {
  const auto is_true = [&](TermId part) {
    const std::optional<Lit> lit = known_literal(part);
    return lit && view.is_true(*lit);
  };
  const IdSpan negated_parts = terms_.is_disjunction(formula) ? terms_.arguments(formula) : IdSpan();
  return is_true(formula) ||
         std::any_of(negated_parts.begin(), negated_parts.end(), [&](TermId part) { return is_true(~part); });
}

bool Encoder::model_value(TermId formula) const {
  const std::optional<Lit> lit = codes_.get(formula).lit;
  return (lit && solver_.value(*lit)) != formula.negated();
}

std::optional<TermId> Encoder::formula_of(Lit lit) const {
  const std::optional<TermId> formula =
      lit.var().index() < formulas_.size() ? formulas_[lit.var().index()] : std::nullopt;
  return formula ? std::optional(formula->negated_if(!lit.positive())) : std::nullopt;
}

Lit Encoder::literal(TermId formula) {
  implying(~formula);
  return implying(formula);
}

bool Encoder::is_connective(TermId formula) const {
  const Op op = terms_.op(formula);
  return op == Op::equal ? terms_.sort(terms_.arguments(formula)[0]) == SortId::boolean
                         : op == Op::conjunction || op == Op::ite || op == Op::distinct;
}

// A connective that is used once needs no variable. The guards are copied into each of its clauses.
bool Encoder::may_inline(TermId formula, const Clause& guards) const {
  if (!is_connective(formula) || terms_.is_shared(formula) || codes_.get(formula).lit) return false;
  return guards.size() <= most_guards_for_inlining;
}

Lit Encoder::implying(TermId formula) {
  GRAFT_ASSERT(terms_.sort(formula) == SortId::boolean);
  engine_.interruption().poll();
  const auto with_sign = [&](Lit lit) { return formula.negated() ? ~lit : lit; };
  Code code = codes_.get(formula);
  if (std::exchange(code.implies[formula.negated() ? 1 : 0], true)) return with_sign(*code.lit);
  const bool connective = is_connective(formula);
  if (!connective && !terms_.arguments(formula).empty())
    code.lit = with_sign(engine_.plugin_of(terms_.op(formula)).atom(formula));
  if (!code.lit) code.lit = solver_.new_var();
  if (connective) tasks_.push_back({{~with_sign(*code.lit)}, formula});
  codes_[formula] = code;
  const std::uint32_t var = code.lit->var().index();
  if (var >= formulas_.size()) formulas_.resize(var + 1);
  formulas_[var] = formula.positive().negated_if(!code.lit->positive());
  if (connective) implying(~formula);
  return with_sign(*code.lit);
}

void Encoder::add(Clause guards, TermId formula) {
  if (may_inline(formula, guards)) return tasks_.push_back({std::move(guards), formula});
  guards.push_back(implying(formula));
  solver_.add_clause({guards.data(), guards.size()});
}

void Encoder::expand(const Task& task) {
  const IdSpan parts = terms_.arguments(task.formula);
  const bool negated = task.formula.negated();
  switch (terms_.op(task.formula)) {
    case Op::conjunction:
      if (negated) return expand_disjunction(task.guards, parts);
      for (const TermId part : parts) add(task.guards, part);
      return;
    case Op::equal: {
      const Lit right = literal(parts[1].negated_if(negated));
      const Lit left = literal(parts[0]);
      for (const bool sign : {false, true}) {
        Clause clause = task.guards;
        clause.insert(clause.end(), {sign ? left : ~left, sign ? ~right : right});
        solver_.add_clause({clause.data(), clause.size()});
      }
      return;
    }
    case Op::ite:
      return expand_branches(task.guards, parts[0], parts[1].negated_if(negated), parts[2].negated_if(negated));
    default:
      return add(task.guards, engine_.survey(axiom_of_distinct(engine_, task.formula)));
  }
}

void Encoder::expand_disjunction(Clause clause, IdSpan negated_parts) {
  const auto is_compound = [&](TermId part) { return is_connective(part); };
  const bool distribute = std::count_if(negated_parts.begin(), negated_parts.end(), is_compound) == 1;
  const TermId last =
      distribute ? *std::find_if(negated_parts.begin(), negated_parts.end(), is_compound) : true_term;
  for (const TermId part : negated_parts) {
    if (part != last) clause.push_back(implying(~part));
  }
  if (distribute) return add(std::move(clause), ~last);
  solver_.add_clause({clause.data(), clause.size()});
}

void Encoder::expand_branches(const Clause& guards, TermId condition, TermId then, TermId otherwise) {
  const Lit test = literal(condition);
  for (const bool chosen : {true, false}) {
    Clause extended = guards;
    extended.push_back(chosen ? ~test : test);
    add(std::move(extended), chosen ? then : otherwise);
  }
}

void Encoder::finish() {
  do {
    while (!tasks_.empty() || !undefined_.empty()) {
      if (tasks_.empty()) {
        const TermId leaf = undefined_.back();
        undefined_.pop_back();
        add({}, engine_.survey(axiom_of_leaf(engine_, leaf)));
      } else {
        const Task task = std::move(tasks_.front());
        tasks_.pop_front();
        expand(task);
      }
    }
  } while (exchange_terms());
}

bool Encoder::exchange_terms() {
  bool any = false;
  for (const auto& plugin : engine_.plugins()) any = plugin->exchange_terms() || any;
  GRAFT_ASSERT(any || (tasks_.empty() && undefined_.empty()));
  return any;
}

}  // namespace graft::smt
