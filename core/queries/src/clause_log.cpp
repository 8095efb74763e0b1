#include "clause_log.hpp"

#include <algorithm>
#include <string_view>

namespace graft::queries {
namespace {

constexpr unsigned digit_bits = 7;
constexpr std::uint64_t more_digits = 1U << digit_bits;

}  // namespace

void ClauseLog::append(LitSpan clause, std::optional<ClauseTag> tag) {
  sorted_.assign(clause.begin(), clause.end());
  std::sort(sorted_.begin(), sorted_.end());
  write(sorted_.size() * 2 + (tag ? 1 : 0));
  if (tag) write(static_cast<std::uint64_t>(*tag));
  std::uint32_t previous = 0;
  for (const Lit lit : sorted_) {
    write(lit.index() - previous);
    previous = lit.index();
  }
}

void ClauseLog::append_once(LitSpan clause) {
  const std::size_t start = bytes_.size();
  append(clause, std::nullopt);
  const std::string_view all = bytes_;
  const std::string_view record = all.substr(start);
  const std::size_t hash = std::hash<std::string_view>()(record);
  const auto [first, last] = starts_by_hash_.equal_range(hash);
  if (std::any_of(first, last, [&](const auto& entry) { return all.substr(entry.second).starts_with(record); })) {
    bytes_.resize(start);
  } else {
    starts_by_hash_.emplace(hash, start);
  }
}

void ClauseLog::for_each(const std::function<void(std::vector<Lit>&, std::optional<ClauseTag>)>& visit) const {
  std::vector<Lit> clause;
  for (std::size_t at = 0; at < bytes_.size();) {
    const std::uint64_t header = read(at);
    std::optional<ClauseTag> tag;
    if (header % 2 == 1) tag = ClauseTag{read(at)};
    clause.resize(header / 2);
    std::uint64_t index = 0;
    for (Lit& lit : clause) {
      index += read(at);
      lit = Lit::from_index(static_cast<std::uint32_t>(index));
    }
    visit(clause, tag);
  }
}

void ClauseLog::write(std::uint64_t number) {
  for (; number >= more_digits; number >>= digit_bits) bytes_.push_back(static_cast<char>(number | more_digits));
  bytes_.push_back(static_cast<char>(number));
}

std::uint64_t ClauseLog::read(std::size_t& at) const {
  std::uint64_t number = 0;
  for (unsigned shift = 0;; shift += digit_bits) {
    const std::uint64_t digit = static_cast<unsigned char>(bytes_[at++]);
    number |= (digit % more_digits) << shift;
    if (digit < more_digits) return number;
  }
}

}  // namespace graft::queries
