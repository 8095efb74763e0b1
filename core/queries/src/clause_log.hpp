#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <graft/core_tracker.hpp>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace graft::queries {

/// An append-only list of clauses. A record is a run of base-128 numbers: the length and whether there is a
/// tag, the tag, then the gaps between the sorted literals.
class ClauseLog {
 public:
  void append(LitSpan clause, std::optional<ClauseTag> tag);
  /// Appends an untagged clause unless this call has stored it before. Theories repeat their reasons often.
  void append_once(LitSpan clause);
  /// `visit` may change the literals.
  void for_each(const std::function<void(std::vector<Lit>&, std::optional<ClauseTag>)>& visit) const;

 private:
  void write(std::uint64_t number);
  std::uint64_t read(std::size_t& at) const;

  std::string bytes_;
  std::unordered_multimap<std::size_t, std::size_t> starts_by_hash_;
  std::vector<Lit> sorted_;
};

}  // namespace graft::queries
