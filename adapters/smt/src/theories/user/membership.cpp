#include "theories/user/membership.hpp"

#include <iterator>
#include <utility>

#include "theories/user/roster.hpp"

namespace graft::smt {

bool TermLog::add(const Term& term, bool from_hook) {
  const auto [entry, is_new] = from_hook_.try_emplace(term, from_hook);
  entry->second = entry->second && from_hook;
  if (is_new) order_.push_back(term);
  return is_new;
}

void TermLog::drop_those_from_hooks() {
  std::erase_if(order_, [&](const Term& term) { return from_hook_.at(term); });
  std::erase_if(from_hook_, [](const auto& entry) { return entry.second; });
}

Membership::~Membership() { leave(); }

void Membership::leave() {
  if (roster_ != nullptr) std::exchange(roster_, nullptr)->remove(*this);
}

void Membership::join(Roster& roster) {
  if (has_joined_) throw UsageError("the theory '" + name_ + "' has been attached before");
  adopt(roster.handles().sort(SortId::boolean));
  roster_ = &roster;
  has_joined_ = true;
}

void Membership::interpret(const Function& function) {
  adopt(function);
  functions_.insert(function);
}

void Membership::interpret(const Sort& sort, std::optional<Cardinality> cardinality) {
  if (!is_uninterpreted(adopt(sort).sort_id(sort)))
    throw SortError("Theory::interpret: a built-in sort has its meaning");
  if (cardinality && (cardinality->least == 0 || cardinality->least > cardinality->most))
    throw UsageError("Theory::interpret: a sort has at least one value, and `least` is at most `most`");
  sorts_.insert(sort);
  Size& size = sizes_[sort];
  if (cardinality) size = {*cardinality, true};
}

void Membership::watch(const Sort& sort) {
  if (!is_uninterpreted(adopt(sort).sort_id(sort)))
    throw SortError("Theory::watch: the terms of a built-in sort are watched one by one");
  sorts_.insert(sort);
}

Membership::Size* Membership::size_of(const Sort& sort) {
  const auto known = sizes_.find(sort);
  return known == sizes_.end() ? nullptr : &known->second;
}

void Membership::watch(const Term& term) {
  adopt(term);
  static_cast<void>(decidable_id(term));
  watched_.add(term, is_temporary());
}

void Membership::watch_bounds(const Term& term) {
  Handles& handles = adopt(term);
  handles.builder().require_numeric(decidable_id(term), "a term whose bounds are watched");
  note_reading(term);
  bounded_.add(term, is_temporary());
}

void Membership::lemma(const Term& formula) {
  adopt(formula);
  static_cast<void>(formula_id(formula, "a lemma"));
  if (lemmas_.add(formula, is_temporary())) ++statistics_.lemmas;
}

void Membership::tell(const Fact& fact, bool holds) {
  ++(holds ? statistics_.heard : statistics_.taken_back);
  call([&](Theory& theory) {
    switch (fact.kind) {
      case Fact::Kind::truth:
        return holds ? theory.assigned(fact.left, fact.value) : theory.unassigned(fact.left, fact.value);
      case Fact::Kind::merge:
        return holds ? theory.merged(fact.left, fact.right) : theory.split(fact.left, fact.right);
      case Fact::Kind::separation:
        return holds ? theory.separated(fact.left, fact.right) : theory.unseparated(fact.left, fact.right);
    }
  });
}

void Membership::tell_of_bounds(const Term& term) {
  ++statistics_.bound_changes;
  call([&](Theory& theory) { theory.bounds_changed(term); });
}

void Membership::owe(std::vector<Fact> facts) {
  owed_.insert(owed_.end(), std::make_move_iterator(facts.begin()), std::make_move_iterator(facts.end()));
  has_lost_engine_ = true;
}

void Membership::settle() {
  while (!owed_.empty()) {
    const Fact fact = std::move(owed_.back());
    owed_.pop_back();
    tell(fact, false);
  }
  const bool has_forgotten = has_lost_engine_ && call([](Theory& theory) { return theory.forget(); });
  has_lost_engine_ = false;
  if (!has_forgotten) return;
  for (TermLog* log : {&watched_, &bounded_, &read_numbers_, &announced_, &shared_, &lemmas_})
    log->drop_those_from_hooks();
}

TermId Membership::decidable_id(const Term& term) const {
  Handles& handles = Handles::of(witness_);
  const TermId id = handles.id(term);
  handles.builder().require_decidable(id);
  return id;
}

TermId Membership::formula_id(const Term& formula, std::string_view role) const {
  return Handles::of(witness_).builder().convert(decidable_id(formula), SortId::boolean, role);
}

Handles& Membership::adopt(const detail::Handle& handle) {
  Handles& handles = Handles::of(handle);
  if (witness_.is_null()) {
    witness_ = handles.sort(SortId::boolean);
    roster_ = handles.roster();
    if (roster_ != nullptr) roster_->expect(*this);
  }
  if (&Handles::of(witness_) != &handles) throw UsageError("the theory '" + name_ + "' belongs to another context");
  return handles;
}

Theory::Theory(std::string name) : membership_(std::make_unique<Membership>(*this, std::move(name))) {}
Theory::~Theory() = default;
void Theory::interpret(const Function& function) { membership_->interpret(function); }
void Theory::interpret(const Sort& sort, std::optional<Cardinality> cardinality) {
  membership_->interpret(sort, cardinality);
}
void Theory::watch(const Sort& sort) { membership_->watch(sort); }
void Theory::watch(const Term& term) { membership_->watch(term); }
void Theory::watch_bounds(const Term& term) { membership_->watch_bounds(term); }
void Theory::lemma(const Term& formula) { membership_->lemma(formula); }
std::optional<Term> Theory::evaluate(const Function& /*function*/, TermSpan /*values*/) {
  membership_->note_evaluation(true);
  return std::nullopt;
}
const std::string& Theory::name() const { return membership_->name(); }
const Theory::Statistics& Theory::statistics() const { return membership_->statistics(); }

}  // namespace graft::smt
