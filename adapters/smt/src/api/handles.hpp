#pragma once

#include <graft/smt/term.hpp>
#include <memory>
#include <vector>

#include "terms/term_builder.hpp"

namespace graft::smt {
class Roster;
}

namespace graft::smt::detail {

/// The sorts and terms of one context, and the way between their ids and the handles that users hold.
///
/// Invariant: a node has an anchor exactly while a handle for it lives. So the anchors are the roots for `collect`,
/// and two handles are for the same node exactly if they have the same anchor.
class Handles : public std::enable_shared_from_this<Handles> {
 public:
  Handles() = default;
  /// The anchors live on, to tell their handles that the context is gone.
  ~Handles();
  Handles(const Handles&) = delete;
  Handles& operator=(const Handles&) = delete;

  /// These throw `UsageError` for a handle that is null, has lost its context, or belongs to another.
  [[nodiscard]] static Handles& of(const Handle& handle);
  [[nodiscard]] static Handles& of(const Operand& left, const Operand& right);
  [[nodiscard]] TermId id(const Handle& handle) const;
  [[nodiscard]] IdList ids(TermSpan span) const;
  [[nodiscard]] SortId sort_id(const Sort& sort) const { return terms_.sort(id(sort)); }
  /// A number is an Int if it is whole.
  [[nodiscard]] TermId operand_id(const Operand& operand);

  [[nodiscard]] Term term(TermId id) { return make<Term>(id); }
  [[nodiscard]] std::vector<Term> terms(IdSpan span);
  [[nodiscard]] Function function(TermId id) { return make<Function>(id); }
  [[nodiscard]] Sort sort(SortId id);
  /// See `Context::fresh`.
  [[nodiscard]] Term fresh(std::string_view prefix, SortId sort);

  TermStore& store() { return terms_; }
  SortTable& sorts() { return sorts_; }
  TermBuilder& builder() { return builder_; }
  /// The theories of the context; null once that is gone.
  [[nodiscard]] Roster* roster() const { return roster_; }
  void set_roster(Roster* roster) { roster_ = roster; }

  /// Drops the terms that no handle reaches, if their number has doubled. Whoever holds ids across this must share
  /// the ownership: then nothing is dropped.
  void collect();
  void forget(const Anchor& anchor) noexcept { anchors_[TermId(anchor.node)] = nullptr; }

 private:
  template <class Kind>
  Kind make(TermId id) {
    Kind handle;
    handle.anchor_ = acquire(id.node());
    handle.negated_ = id.negated();
    return handle;
  }
  Anchor* acquire(std::uint32_t node);

  TermStore terms_;
  SortTable sorts_;
  TermBuilder builder_{terms_, sorts_};
  Roster* roster_ = nullptr;
  TermTable<Anchor*> anchors_;
  std::vector<TermId> sort_nodes_;  // by sort; `true` until it is known
  std::uint64_t serials_ = 0;
  std::uint64_t fresh_names_ = 0;
  std::size_t size_after_collection_ = 0;
};

}  // namespace graft::smt::detail

namespace graft::smt {
using detail::Handles;
}
