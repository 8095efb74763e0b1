#pragma once

#include <cstdint>
#include <graft/literal.hpp>
#include <optional>
#include <set>
#include <unordered_map>
#include <utility>
#include <vector>

namespace graft::avatar {

/// Keeps the true literals of some wide clauses ranked, so that the best few are found without a scan.
class Shortlists {
 public:
  /// Names a clause.
  using Id = std::uint32_t;
  /// The lower, the better. A false literal has none.
  using Standing = std::optional<double>;

  [[nodiscard]] bool empty() const { return clauses_.empty(); }

  /// States that `clause` has `literal`. From then on, `rerank` must hear of each change of its standing.
  void add(Id clause, Lit literal, Standing standing) {
    Member& member = members_[literal];
    member.standing = standing;
    Ranking& ranking = clauses_[clause].ranking;
    member.rankings.push_back(&ranking);
    if (standing) ranking.emplace(*standing, literal);
  }

  void rerank(Lit literal, Standing standing) {
    const auto found = members_.find(literal);
    if (found == members_.end() || found->second.standing == standing) return;
    const Standing old = std::exchange(found->second.standing, standing);
    for (Ranking* ranking : found->second.rankings) {
      if (old) ranking->erase({*old, literal});
      if (standing) ranking->emplace(*standing, literal);
    }
  }

  /// Notes the best literals of `clause`, which `of` then returns until the next such call.
  void draw_up(Id clause) {
    auto& [ranking, shortlist] = clauses_.at(clause);
    shortlist.clear();
    for (auto next = ranking.begin(); next != ranking.end() && shortlist.size() < length; ++next)
      shortlist.push_back(next->second);
  }
  [[nodiscard]] LitSpan of(Id clause) const { return clauses_.at(clause).shortlist; }
  /// The best literal as of now.
  [[nodiscard]] std::optional<Lit> best(Id clause) const {
    const Ranking& ranking = clauses_.at(clause).ranking;
    return ranking.empty() ? std::nullopt : std::optional(ranking.begin()->second);
  }

 private:
  static constexpr std::size_t length = 32;

  using Ranking = std::set<std::pair<double, Lit>>;
  struct Clause {
    Ranking ranking;
    std::vector<Lit> shortlist;
  };
  struct Member {
    Standing standing;
    std::vector<Ranking*> rankings;
  };

  std::unordered_map<Id, Clause> clauses_;
  std::unordered_map<Lit, Member> members_;
};

}  // namespace graft::avatar
