#include "graph/graph_trail.hpp"

#include <algorithm>

namespace graft::core {

template <bool Merges>
struct GraphTrail::Policy {
  static constexpr bool finds_missed_implications = Merges;
  static constexpr bool watches_latest = false;

  void imply_binary(Lit lit, Lit falsified) const {
    trail.assign(lit, Reason::binary(falsified), trail.sets_[falsified]);
  }
  void imply(Lit lit, ClauseRef ref, Clause clause) const {
    LiteralChunks set = trail.sets_.unite(clause.literals().subspan(1));
    // Merging has to see every dependency, to rule out cycles.
    if (!Merges && trail.sets_.population(set.tail) > trail.state_.schedule.widest_set) [[unlikely]]
      set = trail.summarise(lit, set);
    trail.assign(lit, Reason::clause(ref), set);
  }
  [[nodiscard]] bool may_block(Lit blocker, Lit falsified) const {
    return !trail.state_.assignment.is_decision(blocker) || trail.is_in(falsified, trail.latest_chunk(blocker));
  }
  void note_missed(Lit lit, Reason reason) const { trail.note_missed(lit, reason); }
  void after_literal() const { trail.merge_pending(); }

  GraphTrail& trail;
};

void GraphTrail::propagate() {
  if (state_.options.merge == Merging::none) {
    UnitPropagation(state_, recent_, Policy<false>{*this}).run();
  } else {
    merge_pending();
    UnitPropagation(state_, recent_, Policy<true>{*this}).run();
  }
}

void GraphTrail::grow(std::size_t variables) {
  sets_.grow(variables);
  handled_.grow(variables, 0);
}

void GraphTrail::resume() {
  const std::vector<Lit>& fixed = state_.assignment.fixed();
  for (; fixed_at_resumption_ < fixed.size(); ++fixed_at_resumption_) sets_[fixed[fixed_at_resumption_]] = {};
  groups_.stop_sharing();
}

void GraphTrail::decide(Lit lit) {
  GRAFT_ASSERT(queue().empty() && !state_.assignment.is_assigned(lit));
  Chunk chunk{};
  assign(lit, Reason(), open_chunk(lit, chunk));
}

void GraphTrail::assume(Lit lit) {
  if (!groups_.is_sharing()) return decide(lit);
  std::optional<Chunk> group = groups_.with_room();
  if (group) {
    assign(lit, Reason(), sets_.singleton(*group, table_.level(*group)));
  } else {
    decide(lit);
    group = latest_chunk(lit);
    table_.make_group(*group);
  }
  groups_.add(*group, lit);
}

void GraphTrail::undo_outdated_groups() {
  const std::vector<Chunk> outdated = groups_.outdated();
  if (!outdated.empty()) undo(outdated);
}

bool GraphTrail::refutes_assumptions(LitSpan conflict) {
  if (groups_.empty()) return false;
  const auto is_free = [&](Chunk chunk) { return !is_assumed(chunk) && !table_.is_summary(chunk); };
  const auto has_free_latest = [&](Lit lit) { return sets_[lit].level != 0 && is_free(latest_chunk(lit)); };
  if (std::any_of(conflict.begin(), conflict.end(), has_free_latest)) return false;
  const std::vector<Chunk> decided = table_.decided_behind(chunks(conflict));
  return std::none_of(decided.begin(), decided.end(), is_free);
}

LiteralChunks GraphTrail::open_chunk(Lit first, Chunk& chunk) {
  chunk = table_.open(first);
  if (index(chunk) + 1 == table_.capacity()) {
    sets_.grow_chunks(table_.capacity());
    index_.grow_chunks(table_.capacity());
    scratch_.grow(table_.capacity());
  }
  weights_.open(chunk);
  return sets_.singleton(chunk, table_.level(chunk));
}

/// Along a chain of implications that takes in one decision after another, sets would grow without bound, and their
/// total with the square of its length. So a literal with too many chunks starts a summary: a chunk of its own,
/// with those chunks as its parents. Its consequences inherit the one id instead of the many.
///
/// This is exact. `undo` takes a summary along with any of its parents, so a literal still goes exactly when a
/// decision behind it does. The summary is later than its parents, so levels still rise along implications. What is
/// lost is the running weight of the parents, which no longer counts the summary's literals.
[[gnu::noinline]] LiteralChunks GraphTrail::summarise(Lit lit, const LiteralChunks& set) {
  if (table_.out_of_levels()) return set;
  std::vector<Chunk> parents;
  sets_.for_each_word(set,
                      [&](ChunkWord word) { word.for_each([&](Chunk parent) { parents.push_back(parent); }); });
  Chunk chunk{};
  const LiteralChunks summary = open_chunk(lit, chunk);
  table_.make_summary(chunk, parents);
  return summary;
}

bool GraphTrail::starts_chunk(Lit lit) const {
  return sets_[lit].level != 0 && table_.decision(latest_chunk(lit)) == lit;
}

void GraphTrail::imply(Lit lit, Reason reason) {
  found_.clear();
  state_.for_each_false_literal(reason, [&](Lit other) { found_.push_back(other); });
  assign(lit, reason, sets_.unite(found_));
}

void GraphTrail::imply_within(Lit lit, Reason reason, const ChunkSet& bound) {
  to_undo_.clear();
  for (const Chunk chunk : bound) table_.resolve(chunk, to_undo_);
  scratch_.clear();
  for (const Chunk chunk : to_undo_) scratch_.add(chunk);
  assign(lit, reason, freeze_scratch());
}

LiteralChunks GraphTrail::freeze_scratch() {
  Level level = 0;
  scratch_.for_each([&](Chunk chunk) { level = std::max(level, table_.level(chunk)); });
  return sets_.freeze(scratch_, level);
}

void GraphTrail::note_unit_clause(Lit lit, Lit watch, Reason clause) {
  // The watch may be filed already, without the chunks of its new blocker: file it once more.
  std::uint64_t signature = 0;
  for (const LiteralChunks& set : {sets_[lit], sets_[watch]}) {
    sets_.add_to(index_.open_chunks(), set);
    signature |= set.first_word | sets_.signature(set.tail);
  }
  index_.file(~watch, signature);
  if (state_.options.merge != Merging::none) note_missed(lit, clause);
}

void GraphTrail::weigh() {
  const Assignment& assignment = state_.assignment;
  const LitSpan unweighed = LitSpan(recent_.literals).subspan(weighed_);
  if (!literal_weights_.none_given()) {
    const auto is_counted = [&](Lit lit) {
      // A callback may have weighed a variable that the search does not have yet.
      return lit.var().index() < assignment.num_vars() && assignment.is_true(lit) &&
             assignment.stamp(lit) < weighed_until_;
    };
    literal_weights_.refresh(is_counted, [&](Lit lit, double difference) { weights_.adjust(lit, difference); });
    for (const Lit lit : unweighed) literal_weights_.fetch(lit);
    if (literal_weights_.has_seen_heavy() || literal_weights_.has_seen_light()) weights_.separate_weights();
  }
  weights_.count(unweighed);
  weighed_ = recent_.literals.size();
  weighed_until_ = assignment.next_stamp();
}

Chunk GraphTrail::latest_chunk(Lit lit) const {
  GRAFT_ASSERT(sets_[lit].level != 0);
  Chunk latest{};
  sets_.for_each_word(sets_[lit], [&](ChunkWord word) {
    word.for_each([&](Chunk chunk) { latest = table_.level(chunk) == sets_[lit].level ? chunk : latest; });
  });
  return latest;
}

void GraphTrail::undo_latest_chunk(Lit lit) {
  const Chunk chunk = latest_chunk(lit);
  undo({&chunk, 1});
}

bool GraphTrail::undo_to_free(Lit lit) {
  weigh();
  std::optional<Chunk> lightest;
  for (const Chunk chunk : table_.decided_behind(chunks({lit}))) {
    if (!is_assumed(chunk) && (!lightest || weight(chunk) < weight(*lightest))) lightest = chunk;
  }
  if (lightest) undo({&*lightest, 1});
  return lightest.has_value();
}

void GraphTrail::restart(const std::function<bool(Lit)>& keep) {
  std::vector<Chunk> chunks = table_.in_order();
  std::erase_if(chunks, [&](Chunk chunk) {
    return is_assumed(chunk) || table_.is_summary(chunk) || keep(table_.decision(chunk));
  });
  if (!chunks.empty()) undo(chunks);
}

void GraphTrail::undo_all() {
  undo(table_.in_order());
  groups_.restarted();
}

ChunkSet GraphTrail::chunks(LitSpan literals) {
  scratch_.clear();
  for (const Lit lit : literals) sets_.add_to(scratch_, sets_[lit]);
  std::vector<Chunk> all;
  scratch_.for_each([&](Chunk chunk) { all.push_back(chunk); });
  return ChunkSet(std::move(all));
}

bool GraphTrail::covers(Lit lit, Lit premise) {
  scratch_.clear();
  sets_.add_to(scratch_, sets_[lit]);
  std::uint64_t outside = 0;
  sets_.for_each_word(sets_[premise], [&](ChunkWord word) { outside |= word.bits & ~scratch_.word(word.index); });
  return outside == 0;
}

std::vector<Lit> GraphTrail::affected_by(std::span<const Chunk> chunks, std::uint64_t& visits) const {
  std::vector<Chunk> with_dependants(chunks.begin(), chunks.end());
  table_.add_dependants(with_dependants);
  std::vector<Lit> literals = recent_.literals;
  visits += literals.size();
  visits += index_.find(with_dependants, literals);
  return literals;
}

std::vector<Lit> GraphTrail::members(std::span<const Chunk> chunks) {
  std::vector<Lit> literals = affected_by(chunks, state_.stats.trail_visits);
  scratch_.clear();
  for (const Chunk chunk : chunks) scratch_.add(chunk);
  std::erase_if(literals, [&](Lit lit) { return !sets_.intersects(sets_[lit], scratch_); });
  const Assignment& assignment = state_.assignment;
  std::sort(literals.begin(), literals.end(),
            [&](Lit a, Lit b) { return assignment.stamp(a) < assignment.stamp(b); });
  literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
  return literals;
}

}  // namespace graft::core
