#pragma once

#include <bit>
#include <graft/chunks.hpp>
#include <span>
#include <vector>

#include "base/assignment.hpp"
#include "base/slim_vector.hpp"

// Sets of chunks as sparse indexed bitsets. Ids below 64 have a word of their own, so a search with few decisions
// never leaves the one-word path. The other words are kept in immutable tails, which literals share.

namespace graft::core {

/// 64 chunks: bit `b` stands for id `64 * index + b`.
struct ChunkWord {
  static constexpr ChunkWord of(Chunk chunk) {
    return {1ULL << (graft::index(chunk) % 64), graft::index(chunk) / 64};
  }

  template <class Visit>
  void for_each(Visit&& visit) const {
    for (std::uint64_t rest = bits; rest != 0; rest &= rest - 1) {
      visit(Chunk{index * 64 + static_cast<std::uint32_t>(std::countr_zero(rest))});
    }
  }

  std::uint64_t bits = 0;
  std::uint32_t index = 0;
  /// Used only in the header of a tail.
  std::uint32_t population = 0;
};

/// The words of a set beyond the first, in the pool of `ChunkSets`.
enum class Tail : std::uint32_t { none = 0 };

/// The chunks of one literal. The level is that of the latest of them, and sits here to share their cache line.
struct LiteralChunks {
  std::uint64_t first_word = 0;
  Tail tail = Tail::none;
  Level level = 0;
};

/// A set under construction. Dense, so adding a word is one step, with a list of the words in use.
class ChunkAccumulator {
 public:
  void grow(std::size_t chunks) { words_.resize(std::max(words_.size(), chunks / 64 + 1)); }

  [[nodiscard]] std::uint64_t word(std::uint32_t index) const { return words_[index]; }
  [[nodiscard]] bool contains(Chunk chunk) const {
    return (word(index(chunk) / 64) & ChunkWord::of(chunk).bits) != 0;
  }
  /// The indices beyond 0 that have had a bit since `clear`.
  [[nodiscard]] std::span<const std::uint32_t> tail_indices() const { return used_; }

  void add_first_word(std::uint64_t bits) { words_[0] |= bits; }
  void add(ChunkWord word) {
    if (words_[word.index] == 0 && word.index != 0 && word.bits != 0) used_.push_back(word.index);
    words_[word.index] |= word.bits;
  }
  void add(Chunk chunk) { add(ChunkWord::of(chunk)); }

  void remove(Chunk chunk) {
    const ChunkWord word = ChunkWord::of(chunk);
    if ((words_[word.index] & word.bits) == 0) return;
    words_[word.index] &= ~word.bits;
    if (words_[word.index] == 0) std::erase(used_, word.index);
  }

  template <class Visit>
  void for_each(Visit&& visit) const {
    ChunkWord{words_[0], 0}.for_each(visit);
    for (const std::uint32_t index : used_) ChunkWord{words_[index], index}.for_each(visit);
  }

  void clear() {
    words_[0] = 0;
    for (const std::uint32_t index : used_) words_[index] = 0;
    used_.clear();
  }

 private:
  std::vector<std::uint64_t> words_ = {0};
  std::vector<std::uint32_t> used_;
};

/// The chunks of each assigned variable.
class ChunkSets {
 public:
  ChunkSets() { tails_.push_back({}); }

  void grow(std::size_t variables) { sets_.grow(variables); }
  void grow_chunks(std::size_t chunks) { union_.grow(chunks); }

  LiteralChunks& operator[](Lit lit) { return sets_[lit.var()]; }
  const LiteralChunks& operator[](Lit lit) const { return sets_[lit.var()]; }

  /// In no particular order, and none is zero.
  [[nodiscard]] std::span<const ChunkWord> words(Tail tail) const {
    return {&header(tail) + 1, header(tail).index};
  }
  /// All words of a tail folded into one: chunk ids modulo 64.
  [[nodiscard]] std::uint64_t signature(Tail tail) const { return header(tail).bits; }

  /// The number of chunks in a tail.
  [[nodiscard]] std::uint32_t population(Tail tail) const { return header(tail).population; }

  template <class Visit>
  void for_each_word(const LiteralChunks& set, Visit&& visit) const {
    visit(ChunkWord{set.first_word, 0});
    for (const ChunkWord word : words(set.tail)) visit(word);
  }

  void add_to(ChunkAccumulator& target, const LiteralChunks& set) const {
    target.add_first_word(set.first_word);
    for (const ChunkWord word : words(set.tail)) target.add(word);
  }

  [[nodiscard]] bool contains(const LiteralChunks& set, Chunk chunk) const {
    const ChunkWord wanted = ChunkWord::of(chunk);
    if (wanted.index == 0) return (set.first_word & wanted.bits) != 0;
    for (const ChunkWord word : words(set.tail)) {
      if (word.index == wanted.index) return (word.bits & wanted.bits) != 0;
    }
    return false;
  }

  [[nodiscard]] bool intersects(const LiteralChunks& set, const ChunkAccumulator& other) const {
    if ((set.first_word & other.word(0)) != 0) return true;
    for (const ChunkWord word : words(set.tail)) {
      if ((word.bits & other.word(word.index)) != 0) return true;
    }
    return false;
  }

  /// The union of the sets of some assigned literals.
  [[nodiscard]] LiteralChunks unite(LitSpan literals) {
    LiteralChunks result;
    std::uint32_t highest = 0;
    std::uint32_t lowest_less_one = ~0U;
    for (const Lit lit : literals) {
      const LiteralChunks& set = (*this)[lit];
      result.first_word |= set.first_word;
      result.level = std::max(result.level, set.level);
      highest = std::max(highest, static_cast<std::uint32_t>(set.tail));
      lowest_less_one = std::min(lowest_less_one, static_cast<std::uint32_t>(set.tail) - 1);
    }
    // Without a branch in the loop, this tells whether there are two different tails.
    result.tail = lowest_less_one + 1 == highest ? Tail{highest} : unite_tails(literals, Tail{highest});
    return result;
  }

  [[nodiscard]] LiteralChunks singleton(Chunk chunk, Level level);
  [[nodiscard]] LiteralChunks freeze(const ChunkAccumulator& chunks, Level level);

  /// Drops the tails that no assigned variable has, once that is worth a pass over the variables.
  void collect_garbage(const Assignment& assignment) {
    if (tails_.size() > collect_at_ + sets_.num_vars() / 4) compact(assignment);
  }

 private:
  /// A tail starts with its signature and, in place of an index, its number of words.
  [[nodiscard]] const ChunkWord& header(Tail tail) const { return tails_[static_cast<std::uint32_t>(tail)]; }
  [[nodiscard]] Tail store(const ChunkAccumulator& chunks);
  [[nodiscard]] Tail unite_tails(LitSpan literals, Tail newest);
  void compact(const Assignment& assignment);

  VarTable<LiteralChunks> sets_;
  SlimVector<ChunkWord> tails_;
  ChunkAccumulator union_;
  std::size_t collect_at_ = 0;
};

}  // namespace graft::core
