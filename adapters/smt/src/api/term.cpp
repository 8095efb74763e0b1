// Looking into sorts, functions and terms.

#include "api/handles.hpp"
#include "theories/table.hpp"

namespace graft::smt {

namespace {

SortId id_of(const Sort& sort) { return Handles::of(sort).sort_id(sort); }

/// A handle taken apart.
struct Opened {
  explicit Opened(const detail::Handle& handle) : handles(Handles::of(handle)), id(handles.id(handle)) {}

  Handles& handles;
  TermId id;
  const TermStore& store = handles.store();
};

Opened open_as(const Term& term, Kind kind, const char* complaint) {
  if (term.kind() != kind) throw UsageError(complaint);
  return Opened(term);
}

}  // namespace

bool Sort::is_bool() const { return id_of(*this) == SortId::boolean; }
bool Sort::is_int() const { return id_of(*this) == SortId::integer; }
bool Sort::is_real() const { return id_of(*this) == SortId::real; }
std::string Sort::name() const { return Handles::of(*this).sorts().name(id_of(*this)); }

std::vector<Sort> Sort::arguments() const {
  Handles& handles = Handles::of(*this);
  std::vector<Sort> sorts;
  for (const SortId argument : handles.sorts().arguments(id_of(*this))) sorts.push_back(handles.sort(argument));
  return sorts;
}

std::vector<std::uint32_t> Sort::indices() const { return Handles::of(*this).sorts().indices(id_of(*this)); }

std::uint32_t Sort::index() const {
  const SortId id = id_of(*this);
  return is_uninterpreted(id) ? static_cast<std::uint32_t>(id) - static_cast<std::uint32_t>(SortId::real) : 0;
}

std::string Function::name() const {
  const Opened self(*this);
  std::string name = self.store.name(self.id);
  if (name.ends_with(fresh_mark)) name.pop_back();
  return name;
}

std::vector<Sort> Function::domain() const {
  const Opened self(*this);
  std::vector<Sort> sorts;
  for (const TermId sort : self.store.arguments(self.id)) sorts.push_back(self.handles.sort(self.store.sort(sort)));
  return sorts;
}

Sort Function::range() const {
  const Opened self(*this);
  return self.handles.sort(self.store.sort(self.id));
}

Term Function::apply(TermSpan arguments) const {
  const Opened self(*this);
  return self.handles.term(self.handles.builder().apply(self.id, self.handles.ids(arguments)));
}

Term Function::argument(const Rational& number) const {
  Handles& handles = Handles::of(*this);
  return handles.term(handles.operand_id(number));
}

Sort Term::sort() const {
  const Opened self(*this);
  return self.handles.sort(self.store.sort(self.id));
}

Kind Term::kind() const {
  const Opened self(*this);
  return self.id.negated() ? Kind::negation : operator_of(self.store.op(self.id)).kind;
}

std::size_t Term::num_arguments() const {
  const Opened self(*this);
  return self.id.negated() ? 1 : self.store.arguments(self.id).size();
}

Term Term::operator[](std::size_t position) const {
  if (position >= num_arguments()) {
    throw UsageError("a term with " + std::to_string(num_arguments()) + " arguments has none at position " +
                     std::to_string(position));
  }
  const Opened self(*this);
  return self.handles.term(self.id.negated() ? ~self.id : self.store.arguments(self.id)[position]);
}

std::vector<Term> Term::arguments() const {
  const Opened self(*this);
  return self.id.negated() ? std::vector{!*this} : self.handles.terms(self.store.arguments(self.id));
}

Term Term::with_arguments(TermSpan arguments) const {
  const Opened self(*this);
  IdList ids = self.handles.ids(arguments);
  if (!self.id.negated()) return self.handles.term(self.handles.builder().rebuild(self.id, std::move(ids)));
  if (arguments.size() != 1) throw SortError("'not' takes 1 argument, not " + std::to_string(arguments.size()));
  return !arguments[0];
}

bool Term::is_true() const { return Opened(*this).id == true_term; }
bool Term::is_false() const { return Opened(*this).id == false_term; }

bool Term::applies(const Function& function) const {
  const Opened self(*this);
  const TermId wanted = self.handles.id(function);
  return !self.id.negated() && self.store.op(self.id) == Op::apply && self.store.function_of(self.id) == wanted;
}

Function Term::function() const {
  const Opened self = open_as(*this, Kind::application, "Term::function: the term is no application");
  if (self.store.op(self.id) == Op::apply) return self.handles.function(self.store.function_of(self.id));
  // A label can come out of `formula_of` and `representative`.
  TermStore& store = self.handles.store();
  IdList domain;
  for (const TermId argument : store.arguments(self.id))
    domain.push_back(store.make(Op::sort, store.sort(argument), {}));
  const std::string name = ".label" + std::to_string(store.symbol(self.id));
  return self.handles.function(store.function(name, as_span(domain), store.sort(self.id)));
}

Rational Term::number() const {
  const Opened self = open_as(*this, Kind::number, "Term::number: the term is no number");
  return self.store.value(self.id);
}

std::uint32_t Term::element() const {
  const Opened self = open_as(*this, Kind::element, "Term::element: the term is no element");
  return self.store.symbol(self.id);
}

}  // namespace graft::smt
