#pragma once

#include <optional>
#include <unordered_set>

#include "theories/user/implications.hpp"
#include "theories/user/user_plugin.hpp"

namespace graft::smt {

/// One user's theory as a propagator of one engine. It is attached after the built-in theories, and so can read
/// them.
///
/// What a hook asks for is encoded only after the hook returns. The built-in theories then get a round before the
/// theory hears anything more, so it never meets a term that they have not caught up with.
class Bridge final : public Propagator {
 public:
  Bridge(Engine& engine, UserPlugin& plugin, Membership& member);

  /// Claims, before anything is simplified, what the theory is sure to meet.
  void claim_known_terms();
  /// The theory may have changed since the last solve, so it is asked even without news.
  void begin_solve() { must_ask_ = true; }
  /// In the last final check.
  [[nodiscard]] bool has_given_up() const { return has_given_up_; }

  void notify_assignment(LitSpan literals) override;
  void notify_backtrack(const ChunkSet& chunks, LitSpan literals) override;
  void propagate(PropagationContext& context) override;
  void add_clause(LemmaContext& context) override;
  bool check_model(LemmaContext& context) override;
  std::optional<Lit> decide(DecisionContext& context) override;
  double weight(Lit literal) override;

 private:
  class Access;

  bool take_requests();
  /// Returns whether the search must end, as the engine is outgrown.
  bool gives_way(PropagationContext& context);
  void read_symbols();
  [[nodiscard]] bool applies_own(TermId term) const;
  [[nodiscard]] bool is_own(TermId term) const {
    return applies_own(term) || sorts_.contains(handles_.store().sort(term));
  }
  bool announce_own_terms();
  bool announce_shared(IdSpan arguments);

  Handles& handles_;
  Engine& engine_;
  UserPlugin& plugin_;
  Membership& member_;
  Listener listener_;
  Premises premises_;
  Implications implications_;
  bool must_ask_ = true;
  bool has_given_up_ = false;
  bool may_have_conflicted_ = false;

  // How far the lists of the membership and of the plugin have been read.
  std::size_t num_watched_ = 0;
  std::size_t num_bounded_ = 0;
  std::size_t num_lemmas_ = 0;
  std::size_t num_announced_ = 0;
  std::unordered_set<TermId> functions_;
  std::unordered_set<SortId> sorts_;
};

}  // namespace graft::smt
