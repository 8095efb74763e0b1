#include <algorithm>
#include <graft/smt/arrays.hpp>
#include <set>

#include "store_graph.hpp"

namespace graft::smt {

using arrays::ArraySort;
using arrays::ArrayTerms;

struct Arrays::Impl {
  /// What the theory has noted since it last forgot.
  struct Notes {
    std::deque<ArrayTerms> terms;  // by sort
    std::set<std::pair<std::uint64_t, std::uint64_t>> compared;
    std::vector<arrays::StoreGraph> graphs;  // of the last final check, by sort
  };

  ArrayTerms& terms_of(const ArraySort& sort) {
    if (notes.terms.size() <= sort.number) notes.terms.resize(sort.number + 1);
    return notes.terms[sort.number];
  }

  /// Extensionality: arrays that differ do so at some index.
  void compare(const ArraySort& sort, const Term& left, const Term& right) {
    if (!notes.compared.emplace(std::min(left.id(), right.id()), std::max(left.id(), right.id())).second) return;
    const Term witness = context.fresh("diff", sort.index);
    theory.lemma(left == right || sort.select(left, witness) != sort.select(right, witness));
  }

  /// Others tell arrays apart by their classes, so those that they see need different values in different classes.
  void compare_shared(TheoryContext& search, const ArraySort& sort) {
    std::unordered_map<Term, Term> classes;
    std::vector<Term> firsts;
    for (const Term& array : terms_of(sort).shared) {
      if (!classes.emplace(search.representative(array), array).second) continue;
      for (const Term& other : firsts) compare(sort, other, array);
      firsts.push_back(array);
    }
  }

  Term default_element(const ArraySort& sort) {
    return context.default_model().value(context.constant("any", sort.element));
  }

  Theory& theory;
  Context& context;
  arrays::ArraySorts sorts;
  arrays::ArrayValues values{context};
  Notes notes{};
};

Arrays::Arrays(Context& context) : Theory("arrays"), impl_(new Impl{*this, context, {context, *this}}) {}
Arrays::~Arrays() = default;

Sort Arrays::sort(const Sort& index, const Sort& element) {
  return impl_->sorts.require(impl_->context.sort("Array", {index, element}), "the sort").sort;
}

Term Arrays::select(const Term& array, const Term& index) {
  return impl_->sorts.require(array.sort(), "argument 1 of 'select'").select(array, index);
}

Term Arrays::store(const Term& array, const Term& index, const Term& value) {
  return impl_->sorts.require(array.sort(), "argument 1 of 'store'").store(array, index, value);
}

Term Arrays::constant(const Sort& array_sort, const Term& value) {
  return impl_->sorts.require(array_sort, "a constant array").constant(value);
}

void Arrays::created(const Term& term) {
  const auto note_index = [&](const Term& index) {
    watch(index);
    if (impl_->sorts.find(index.sort()) != nullptr) shared(index);
  };
  const ArraySort* read = term.num_arguments() == 2 ? impl_->sorts.find(term[0].sort()) : nullptr;
  if (read != nullptr && term.applies(read->select)) {
    impl_->terms_of(*read).reads.push_back({term, term[0], term[1]});
    note_index(term[1]);
  }
  const ArraySort* sort = impl_->sorts.find(term.sort());
  if (sort == nullptr) return;
  ArrayTerms& terms = impl_->terms_of(*sort);
  terms.arrays.push_back(term);
  watch(term);
  if (term.applies(sort->store)) {
    terms.stores.push_back({term, term[0], term[1]});
    lemma(sort->select(term, term[1]) == term[2]);
  } else if (term.applies(sort->constant)) {
    terms.constants.push_back(term);
  }
  // No index is left over for a default to stand at, so both are read.
  if (!sort->index.is_bool()) return;
  for (const bool index : {false, true}) watch(sort->select(term, impl_->context.truth(index)));
}

void Arrays::shared(const Term& term) { impl_->terms_of(*impl_->sorts.find(term.sort())).shared.push_back(term); }

void Arrays::separated(const Term& left, const Term& right) {
  if (const ArraySort* sort = impl_->sorts.find(left.sort())) impl_->compare(*sort, left, right);
}

bool Arrays::check_model(TheoryContext& context) {
  Impl::Notes& notes = impl_->notes;
  notes.graphs.clear();
  bool agrees = true;
  for (const ArraySort& sort : impl_->sorts.all()) {
    agrees =
        notes.graphs.emplace_back(impl_->context, context, sort, impl_->terms_of(sort)).check(context) && agrees;
  }
  if (!agrees) return false;
  for (const ArraySort& sort : impl_->sorts.all()) impl_->compare_shared(context, sort);
  return true;
}

void Arrays::build_model(ModelBuilder& builder) {
  impl_->values.reset();
  std::vector<arrays::StoreGraph>& graphs = impl_->notes.graphs;
  for (std::size_t number = 0; number < graphs.size(); ++number) {
    graphs[number].assign_values(builder, impl_->values, impl_->default_element(impl_->sorts.all()[number]));
  }
}

std::optional<Term> Arrays::evaluate(const Function& function, TermSpan values) {
  if (values.size() == 1) return function.apply(values);
  const ArraySort& sort = *impl_->sorts.find(values[0].sort());
  // A user's element of an array sort is no array value, so the search's own result stands.
  if (values[0].kind() == Kind::element) return std::nullopt;
  if (function == sort.select) return arrays::ArrayValues::select(sort, values[0], values[1]);
  return impl_->values.store(sort, values[0], values[1], values[2]);
}

std::optional<Term> Arrays::default_value(const Sort& sort) {
  const ArraySort& own = *impl_->sorts.find(sort);
  return own.constant(impl_->default_element(own));
}

bool Arrays::forget() {
  impl_->notes = {};
  return true;
}

}  // namespace graft::smt
