#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "theories/user/membership.hpp"

namespace graft::smt {

/// The theories that are attached to a context, in order.
class Roster {
 public:
  /// `on_change` is called before one comes or goes. It must drop the engine and the model.
  Roster(Handles& handles, std::function<void()> on_change) : handles_(handles), on_change_(std::move(on_change)) {
    handles.set_roster(this);
  }
  ~Roster();
  Roster(const Roster&) = delete;
  Roster& operator=(const Roster&) = delete;

  void add(Theory& theory);
  /// Notes a theory that has named something of the context, and so is meant to be added.
  void expect(Membership& member) { expected_.push_back(&member); }
  void remove(Membership& member);
  /// Throws `UsageError` if a theory is still expected.
  void require_all_attached() const;
  [[nodiscard]] const std::vector<Membership*>& members() const { return members_; }
  [[nodiscard]] bool empty() const { return members_.empty(); }
  [[nodiscard]] Handles& handles() const { return handles_; }

  [[nodiscard]] bool is_in_hook() const;
  /// The terms whose bounds or values a theory has watched or read.
  [[nodiscard]] std::vector<TermId> read_numbers() const;
  /// Null unless a theory interprets the sort.
  [[nodiscard]] Membership::Size* size_of(SortId sort) const;
  /// Whether a theory follows all terms of a sort that is not its own.
  [[nodiscard]] bool has_cardinality_readers() const;
  /// Throws `UsageError` if a theory has been asked for a value, and has no hook for that.
  void require_evaluation() const;
  /// Throws `Undecidable` if `term` has a function or a sort that a theory interprets.
  void require_uninterpreted(TermId term) const;
  /// Throws `Undecidable` if `term` has an element of a sort whose values are a theory's to give.
  void require_no_own_element(TermId term) const;
  /// Tells each theory what it lost with the last engine.
  void settle();

  /// What the owner of a function, or a theory that hears of a sort, says, if there is one and it answers.
  [[nodiscard]] std::optional<TermId> evaluate(TermId function, IdSpan values);
  [[nodiscard]] std::optional<TermId> default_value(SortId sort);

 private:
  [[nodiscard]] TermId checked_value(const Membership& member, const Term& value, SortId sort) const;

  Handles& handles_;
  std::function<void()> on_change_;
  std::vector<Membership*> members_;
  std::vector<Membership*> expected_;
};

}  // namespace graft::smt
