#include "clause_store.hpp"

#include <algorithm>
#include <bit>
#include <graft/errors.hpp>
#include <limits>
#include <utility>

namespace graft::proofs {
namespace {

constexpr std::uint32_t largest = std::numeric_limits<std::uint32_t>::max();

}  // namespace

/// The hash is a sum, so that it does not depend on the order of the literals.
ClauseRef& ClauseStore::bucket(LitSpan clause) {
  std::uint64_t hash = 0;
  for (const Lit lit : clause) {
    const std::uint64_t mixed = (lit.index() + 1ULL) * 0x9E3779B97F4A7C15ULL;
    hash += (mixed ^ (mixed >> 29U)) * 0xBF58476D1CE4E5B9ULL;
  }
  return buckets_[(hash >> 32U) & (buckets_.size() - 1)];
}

void ClauseStore::link(ClauseRef ref) {
  set(ref, next_in_bucket, static_cast<std::uint32_t>(std::exchange(bucket(literals(ref)), ref)));
  ++linked_;
}

void ClauseStore::rehash() {
  std::size_t clauses = 0;
  for_each([&](ClauseRef) { ++clauses; });
  buckets_.assign(std::bit_ceil(clauses + clauses / 2 + 16), ClauseRef::none);
  linked_ = 0;
  for_each([&](ClauseRef ref) { link(ref); });
}

ClauseRef ClauseStore::add(LitSpan clause, ClauseId id) {
  if (cells_.size() + header_size + clause.size() > largest)
    throw Error("the clauses of a proof with antecedents may take at most 16 GiB");
  if (linked_ >= buckets_.size()) rehash();
  const auto ref = static_cast<ClauseRef>(cells_.size());
  cells_.resize(cells_.size() + header_size);
  cells_.insert(cells_.end(), clause.begin(), clause.end());
  set(ref, id_low, static_cast<std::uint32_t>(id));
  set(ref, id_high, static_cast<std::uint32_t>(static_cast<std::uint64_t>(id) >> 32U));
  set(ref, copies, 1);
  set(ref, size, static_cast<std::uint32_t>(clause.size()));
  link(ref);
  return ref;
}

std::optional<ClauseRef> ClauseStore::find(LitSpan clause) {
  for (const Lit lit : clause) {
    if (lit.index() >= marked_.size()) marked_.resize(lit.index() + std::size_t{1});
    marked_[lit.index()] = 1;
  }
  const auto is_marked = [&](Lit lit) { return lit.index() < marked_.size() && marked_[lit.index()] != 0; };
  ClauseRef ref = bucket(clause);
  for (; ref != ClauseRef::none; ref = ClauseRef{get(ref, next_in_bucket)}) {
    const std::span<Lit> stored = literals(ref);
    if (!is_garbage(ref) && stored.size() == clause.size() && std::all_of(stored.begin(), stored.end(), is_marked))
      break;
  }
  for (const Lit lit : clause) marked_[lit.index()] = 0;
  return ref == ClauseRef::none ? std::nullopt : std::optional(ref);
}

/// A count that reaches the largest number stays there, and its clause for good.
void ClauseStore::add_copy(ClauseRef ref) {
  if (get(ref, copies) != largest) set(ref, copies, get(ref, copies) + 1);
}

bool ClauseStore::remove_copy(ClauseRef ref) {
  if (get(ref, copies) != largest) set(ref, copies, get(ref, copies) - 1);
  if (!is_garbage(ref)) return false;
  garbage_cells_ += header_size + get(ref, size);
  return true;
}

void ClauseStore::compact() {
  std::size_t end = 1;
  for_each([&](ClauseRef ref) {
    const auto start = static_cast<std::size_t>(ref);
    const std::size_t length = header_size + get(ref, size);
    if (end != start) std::copy(cells_.data() + start, cells_.data() + start + length, cells_.data() + end);
    end += length;
  });
  cells_.resize(end);
  garbage_cells_ = 0;
  rehash();
}

}  // namespace graft::proofs
