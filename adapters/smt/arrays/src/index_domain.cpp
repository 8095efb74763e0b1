#include "index_domain.hpp"

#include <unordered_set>

namespace graft::smt::arrays {

void IndexDomain::add(const Term& term) {
  terms_.push_back(term);
  if (!witnesses_.empty()) theory_.watch(term);
}

bool IndexDomain::name_all_values() {
  const std::uint64_t least = context_.cardinality(sort_).least;
  if (witnesses_.size() >= least) return true;
  theory_.watch(sort_);
  for (const Term& term : terms_) theory_.watch(term);
  while (witnesses_.size() < least) theory_.watch(witnesses_.emplace_back(context_.fresh("index", sort_)));
  theory_.lemma(distinct(witnesses_));
  return false;
}

std::vector<Term> IndexDomain::classes(TheoryContext& search) const {
  std::unordered_set<Term> roots;
  std::vector<Term> oldest;
  for (const Term& term : terms_) {
    if (roots.insert(search.representative(term)).second) oldest.push_back(term);
  }
  const std::uint64_t most = context_.cardinality(sort_).most;
  if (oldest.size() <= most) return oldest;
  throw UsageError("the sort '" + sort_.name() + "' has at most " + std::to_string(most) +
                   " values by its cardinality, but its theory lets " + std::to_string(oldest.size()) + " differ");
}

}  // namespace graft::smt::arrays
