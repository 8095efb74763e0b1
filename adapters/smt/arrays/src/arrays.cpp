#include <algorithm>
#include <graft/smt/arrays.hpp>
#include <map>
#include <set>

#include "index_domain.hpp"
#include "store_graph.hpp"

namespace graft::smt {

using arrays::ArraySort;
using arrays::ArrayTerms;

namespace {

// Values over an index sort of this size are written out in full, so that they compare right whatever is stored.
constexpr std::uint64_t most_listed_indexes = 16;

}  // namespace

struct Arrays::Impl {
  /// What the theory has noted since it last forgot.
  struct Notes {
    std::deque<ArrayTerms> terms;  // by sort
    std::set<std::pair<std::uint64_t, std::uint64_t>> compared;
    std::vector<arrays::StoreGraph> graphs;                // of the last final check, by sort
    std::map<std::uint32_t, arrays::IndexDomain> domains;  // by `Sort::index`
    std::map<std::uint32_t, std::vector<Term>>
        all_indexes;  // of the sorts that the last final check took as finite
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

  /// Congruence closure takes arguments in different classes for different values. So arrays that are arguments of
  /// foreign functions must be merged, or differ at some index.
  void compare_shared(TheoryContext& search, const ArraySort& sort) {
    std::unordered_map<Term, Term> classes;
    std::vector<Term> firsts;
    for (const Term& array : terms_of(sort).shared) {
      if (!classes.emplace(search.representative(array), array).second) continue;
      for (const Term& other : firsts) compare(sort, other, array);
      firsts.push_back(array);
    }
  }

  arrays::IndexDomain& domain_of(const Sort& sort) {
    return notes.domains.try_emplace(sort.index(), context, theory, sort).first->second;
  }

  /// Where the model needs a finite index sort, has the constant arrays read at all its values. Returns whether
  /// they are.
  bool check_coverage(TheoryContext& search, const ArraySort& sort) {
    arrays::StoreGraph& graph = notes.graphs[sort.number];
    const bool has_array_index = sorts.find(sort.index) != nullptr;
    if (graph.may_be_covered() && has_array_index) {
      throw Undecidable("stores may cover all indexes of a constant array, and those are arrays themselves");
    }
    const bool is_small =
        !sort.index.is_bool() && !has_array_index && context.cardinality(sort.index).most <= most_listed_indexes;
    if (!graph.may_be_covered() && !is_small) return true;
    arrays::IndexDomain& domain = domain_of(sort.index);
    if (!domain.name_all_values()) return false;
    const std::vector<Term>& indexes = notes.all_indexes[sort.index.index()] = domain.classes(search);
    if (!graph.may_be_covered()) return true;
    const std::vector<Term> reads = graph.missing_reads(search, indexes);
    for (const Term& read : reads) theory.watch(read);
    return reads.empty();
  }

  Term default_element(const ArraySort& sort) {
    if (const std::vector<Term>* all = values.domain(sort.element)) return all->front();
    if (const ArraySort* inner = sorts.find(sort.element)) return inner->constant(default_element(*inner));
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
  if (sort == nullptr) {
    if (term.sort().index() != 0) impl_->domain_of(term.sort()).add(term);
    return;
  }
  ArrayTerms& terms = impl_->terms_of(*sort);
  terms.arrays.push_back(term);
  watch(term);
  if (term.applies(sort->store)) {
    terms.stores.push_back({term, term[0], term[1]});
    lemma(sort->select(term, term[1]) == term[2]);
  } else if (term.applies(sort->constant)) {
    terms.constants.push_back(term);
  }
  // With Bool as the index, stores can cover all indexes, so no default element can be assumed: both are read.
  if (!sort->index.is_bool()) return;
  for (const bool index : {false, true}) watch(sort->select(term, impl_->context.truth(index)));
}

void Arrays::shared(const Term& term) {
  if (const ArraySort* sort = impl_->sorts.find(term.sort())) impl_->terms_of(*sort).shared.push_back(term);
}

void Arrays::separated(const Term& left, const Term& right) {
  if (const ArraySort* sort = impl_->sorts.find(left.sort())) impl_->compare(*sort, left, right);
}

bool Arrays::check_model(TheoryContext& context) {
  Impl::Notes& notes = impl_->notes;
  notes.graphs.clear();
  notes.all_indexes.clear();
  bool agrees = true;
  for (const ArraySort& sort : impl_->sorts.all()) {
    agrees =
        notes.graphs.emplace_back(impl_->context, context, sort, impl_->terms_of(sort)).check(context) && agrees;
  }
  if (!agrees) return false;
  for (const ArraySort& sort : impl_->sorts.all()) {
    if (!impl_->check_coverage(context, sort)) return false;
  }
  for (const ArraySort& sort : impl_->sorts.all()) impl_->compare_shared(context, sort);
  return true;
}

void Arrays::build_model(ModelBuilder& builder) {
  impl_->values.reset();
  for (const auto& [number, indexes] : impl_->notes.all_indexes) {
    std::vector<Term> values;
    for (const Term& index : indexes) values.push_back(builder.value(index));
    impl_->values.set_domain(indexes.front().sort(), std::move(values));
  }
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
  if (const ArraySort* own = impl_->sorts.find(sort)) return own->constant(impl_->default_element(*own));
  const std::vector<Term>* all = impl_->values.domain(sort);
  return all == nullptr ? std::nullopt : std::optional(all->front());
}

bool Arrays::forget() {
  impl_->notes = {};
  return true;
}

}  // namespace graft::smt
