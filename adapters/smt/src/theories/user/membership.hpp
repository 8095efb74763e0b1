#pragma once

#include <graft/smt/theory.hpp>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "api/handles.hpp"

namespace graft::smt {

class Roster;

/// Something that a theory hears, and that is taken back later.
struct Fact {
  enum class Kind : std::uint8_t { truth, merge, separation };

  Kind kind;
  Term left;
  Term right{};        ///< Not for a truth value.
  bool value = false;  ///< Only for a truth value.
};

/// Terms in the order of their first insertion. Each is marked by whether it came from a hook.
class TermLog {
 public:
  /// Returns whether the term is new.
  bool add(const Term& term, bool from_hook);
  void drop_those_from_hooks();
  [[nodiscard]] std::size_t size() const { return order_.size(); }
  /// A copy, since a hook may add more.
  [[nodiscard]] Term at(std::size_t position) const { return order_[position]; }

 private:
  std::vector<Term> order_;
  std::unordered_map<Term, bool> from_hook_;
};

/// All about a user's theory that outlives an engine, and the one way to call its hooks. It holds handles only, so
/// ids may change underneath.
class Membership {
 public:
  /// Of a sort that the theory interprets.
  struct Size {
    Cardinality known;
    bool is_stated = false;  ///< Otherwise `known` is what counting has shown so far.
  };

  Membership(Theory& theory, std::string name) : theory_(theory), name_(std::move(name)) {}
  /// Leaves the roster.
  ~Membership();
  Membership(const Membership&) = delete;
  Membership& operator=(const Membership&) = delete;

  static Membership& of(Theory& theory) { return *theory.membership_; }
  void join(Roster& roster);
  void leave();
  [[nodiscard]] bool belongs_to(const Roster& roster) const { return roster_ == &roster; }
  void roster_is_gone() { roster_ = nullptr; }

  void interpret(const Function& function);
  void interpret(const Sort& sort, std::optional<Cardinality> cardinality);
  void watch(const Sort& sort);
  void watch(const Term& term);
  void watch_bounds(const Term& term);
  void lemma(const Term& formula);
  [[nodiscard]] bool interprets(const Function& function) const { return functions_.contains(function); }
  [[nodiscard]] bool interprets(const Sort& sort) const { return sizes_.contains(sort); }
  /// Null unless the theory interprets the sort.
  [[nodiscard]] Size* size_of(const Sort& sort);
  [[nodiscard]] bool watches_foreign_sort() const { return sorts_.size() > sizes_.size(); }
  [[nodiscard]] const std::unordered_set<Function>& functions() const { return functions_; }
  /// Those that it interprets or watches.
  [[nodiscard]] const std::unordered_set<Sort>& sorts() const { return sorts_; }

  /// What each new engine must be given again.
  TermLog& announced() { return announced_; }
  TermLog& shared() { return shared_; }
  [[nodiscard]] const TermLog& lemmas() const { return lemmas_; }
  [[nodiscard]] const TermLog& watched() const { return watched_; }
  [[nodiscard]] const TermLog& bounded() const { return bounded_; }

  /// Runs `hook(theory)`. Meanwhile the context refuses all changes.
  template <class Hook>
  auto call(Hook hook) {
    const Running running(*this);
    return hook(theory_);
  }
  void tell(const Fact& fact, bool holds);
  void tell_of_bounds(const Term& term);
  /// An engine is going, with which these facts were in force. The theory hears of it in `settle`.
  void owe(std::vector<Fact> facts);
  void settle();

  /// The id of a term of the theory's context that can be solved.
  [[nodiscard]] TermId decidable_id(const Term& term) const;
  [[nodiscard]] TermId formula_id(const Term& formula, std::string_view role) const;
  [[noreturn]] void refuse(const std::string& rule) const { throw ContractError(name_, std::nullopt, rule); }

  [[nodiscard]] const std::string& name() const { return name_; }
  Theory::Statistics& statistics() { return statistics_; }
  [[nodiscard]] bool is_in_hook() const { return depth_ > 0; }
  /// The terms on whose numbers its verdict may depend, beyond truth values and equalities.
  [[nodiscard]] const TermLog& read_numbers() const { return read_numbers_; }
  void note_reading(const Term& number) { read_numbers_.add(number, is_temporary()); }
  /// Whether it has been asked for a value and has no hook for that. One that has answered has a hook, even if it
  /// also calls the default.
  [[nodiscard]] bool lacks_evaluation() const { return has_used_default_evaluation_ && !has_evaluated_; }
  void note_evaluation(bool by_default) { (by_default ? has_used_default_evaluation_ : has_evaluated_) = true; }

 private:
  class Running {
   public:
    explicit Running(Membership& member) : member_(member) { ++member_.depth_; }
    ~Running() { --member_.depth_; }
    Running(const Running&) = delete;
    Running& operator=(const Running&) = delete;

   private:
    Membership& member_;
  };

  Handles& adopt(const detail::Handle& handle);
  /// Whether a watch or lemma made now is dropped when `forget` returns true: those from hooks are, except for
  /// those that are made while the theory hears of the loss of its engine.
  [[nodiscard]] bool is_temporary() const { return is_in_hook() && !has_lost_engine_; }

  Theory& theory_;
  std::string name_;
  Roster* roster_ = nullptr;
  bool has_joined_ = false;
  detail::Handle witness_;  // any handle of its context, by which to find that and to see if it is gone
  int depth_ = 0;
  bool has_used_default_evaluation_ = false;
  bool has_evaluated_ = false;
  Theory::Statistics statistics_;

  std::unordered_set<Function> functions_;
  std::unordered_set<Sort> sorts_;
  std::unordered_map<Sort, Size> sizes_;
  TermLog read_numbers_;
  TermLog watched_;
  TermLog bounded_;
  TermLog announced_;
  TermLog shared_;
  TermLog lemmas_;
  bool has_lost_engine_ = false;
  std::vector<Fact> owed_;
};

}  // namespace graft::smt
