#include "theories/user/roster.hpp"

#include <algorithm>
#include <unordered_set>

#include "terms/abridge.hpp"

namespace graft::smt {

Roster::~Roster() {
  handles_.set_roster(nullptr);
  for (Membership* member : members_) member->roster_is_gone();
  for (Membership* member : expected_) member->roster_is_gone();
}

void Roster::add(Theory& theory) {
  Membership& member = Membership::of(theory);
  member.join(*this);
  on_change_();
  members_.push_back(&member);
  std::erase(expected_, &member);
}

void Roster::remove(Membership& member) {
  if (std::erase(expected_, &member) > 0) return;
  on_change_();
  std::erase(members_, &member);
}

void Roster::require_all_attached() const {
  if (expected_.empty()) return;
  throw UsageError("the theory '" + expected_.front()->name() +
                   "' was made for this context but never attached, so the answer would ignore it: call attach");
}

bool Roster::is_in_hook() const {
  return std::any_of(members_.begin(), members_.end(),
                     [](const Membership* member) { return member->is_in_hook(); });
}

std::vector<TermId> Roster::read_numbers() const {
  std::vector<TermId> numbers;
  for (const Membership* member : members_) {
    const TermLog& log = member->read_numbers();
    for (std::size_t i = 0; i < log.size(); ++i) numbers.push_back(handles_.id(log.at(i)));
  }
  return numbers;
}

Membership::Size* Roster::size_of(SortId sort) const {
  for (Membership* member : members_) {
    if (Membership::Size* size = member->size_of(handles_.sort(sort))) return size;
  }
  return nullptr;
}

bool Roster::has_cardinality_readers() const {
  return std::any_of(members_.begin(), members_.end(),
                     [](const Membership* member) { return member->watches_foreign_sort(); });
}

void Roster::require_evaluation() const {
  for (const Membership* member : members_) {
    if (!member->lacks_evaluation()) continue;
    throw UsageError("check_models cannot check the functions of the theory '" + member->name() +
                     "', which has no hook `evaluate`");
  }
}

void Roster::require_uninterpreted(TermId term) const {
  const TermStore& terms = handles_.store();
  std::unordered_set<TermId> seen;
  bottom_up(
      term, [&](TermId next) { return members_.empty() || !seen.insert(next).second; },
      [&](TermId next, IdList& inputs) { append(inputs, terms.arguments(next)); },
      [&](TermId next, IdSpan /*inputs*/) {
        for (const Membership* member : members_) {
          if (member->interprets(handles_.sort(terms.sort(next))) ||
              (terms.op(next) == Op::apply && member->interprets(handles_.function(terms.function_of(next))))) {
            throw Undecidable(abridge(terms, next) + " needs the theory '" + member->name() +
                              "', which takes part only in the checks of its context");
          }
        }
      });
}

void Roster::require_no_own_element(TermId term) const {
  const TermStore& terms = handles_.store();
  std::unordered_set<TermId> seen;
  bottom_up(
      term, [&](TermId next) { return !terms.has(next, Trait::element) || seen.contains(next); },
      [&](TermId next, IdList& inputs) { append(inputs, terms.arguments(next)); },
      [&](TermId next, IdSpan /*inputs*/) {
        seen.insert(next);
        for (const Membership* member : members_) {
          if (terms.op(next) != Op::element || !member->interprets(handles_.sort(terms.sort(next)))) continue;
          throw Undecidable("an element of a sort that '" + member->name() + "' interprets is not supported");
        }
      });
}

void Roster::settle() {
  for (Membership* member : members_) member->settle();
}

std::optional<TermId> Roster::evaluate(TermId function, IdSpan values) {
  for (Membership* member : members_) {
    const Function handle = handles_.function(function);
    if (!member->interprets(handle)) continue;
    const std::vector<Term> arguments = handles_.terms(values);
    const std::optional<Term> value =
        member->call([&](Theory& theory) { return theory.evaluate(handle, arguments); });
    if (!value) continue;
    member->note_evaluation(false);
    return checked_value(*member, *value, handles_.store().sort(function));
  }
  return std::nullopt;
}

std::optional<TermId> Roster::default_value(SortId sort) {
  if (!is_uninterpreted(sort)) return std::nullopt;
  for (Membership* member : members_) {
    const Sort handle = handles_.sort(sort);
    if (!member->sorts().contains(handle)) continue;
    const std::optional<Term> value = member->call([&](Theory& theory) { return theory.default_value(handle); });
    if (value) return checked_value(*member, *value, sort);
  }
  return std::nullopt;
}

TermId Roster::checked_value(const Membership& member, const Term& value, SortId sort) const {
  const TermId id = handles_.builder().convert(handles_.id(value), sort, "a value from '" + member.name() + '\'');
  const Op op = handles_.store().op(id);
  if (!is_uninterpreted(sort) && op != Op::truth && op != Op::number) {
    member.refuse("the value of a formula must be true or false, and that of an Int or a Real a number");
  }
  return id;
}

}  // namespace graft::smt
