#pragma once

#include <graft/smt.hpp>
#include <optional>
#include <vector>

namespace tutorial {

using graft::smt::Term;

/// A sort of its own: an `Optional` is `none`, or `some(n)` for an Int, which `get` takes out again.
class Optionals : public graft::smt::Theory {
 public:
  explicit Optionals(graft::smt::Context& context)
      : Theory("optionals"),
        sort(context.sort("Optional")),
        none(context.constant("none", sort)),
        some(context.function("some", {context.int_sort()}, sort)),
        get(context.function("get", {sort}, context.int_sort())) {
    interpret(sort);
    for (const graft::smt::Function& function : {none.function(), some, get}) interpret(function);
    watch(none);  // so that the model can always compare with it
  }

  // The axioms, for each term as it appears. Congruence closure and arithmetic do the rest. The second lemma makes
  // a new `some`, which gets only the first, so this ends.
  void created(const Term& term) override {
    if (term.sort() != sort) return;
    terms_.push_back(term);
    if (term.applies(some)) {
      lemma(term != none && get(term) == term[0]);
    } else if (!term.is(none)) {
      lemma(term == none || term == some(get(term)));
    }
  }

  // Values are written with the theory's own functions: `none`, or `some(3)`.
  void build_model(graft::smt::ModelBuilder& builder) override {
    for (const Term& term : terms_) {
      const bool is_none = builder.representative(term).is(builder.representative(none));
      builder.assign(term, is_none ? none : some(builder.value(get(term))));
    }
  }
  std::optional<Term> evaluate(const graft::smt::Function& function, graft::smt::TermSpan values) override {
    if (function != get) return function.apply(values);
    if (values[0].applies(some)) return values[0][0];
    return std::nullopt;  // `get(none)` is whatever the search made it
  }
  std::optional<Term> default_value(const graft::smt::Sort& /*sort*/) override { return none; }

  const graft::smt::Sort sort;
  const Term none;
  const graft::smt::Function some;
  const graft::smt::Function get;

 private:
  std::vector<Term> terms_;
};

}  // namespace tutorial
