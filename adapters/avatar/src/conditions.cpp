#include <algorithm>
#include <graft/avatar/conditions.hpp>
#include <iterator>
#include <utility>

namespace graft::avatar {

Conditions::Conditions(NameSpan names) {
  std::vector<Name> sorted(names.begin(), names.end());
  std::sort(sorted.begin(), sorted.end());
  sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
  *this = from_sorted(std::move(sorted));
}

Conditions Conditions::from_sorted(std::vector<Name> names) {
  Conditions result;
  if (!names.empty()) result.names_ = std::make_shared<const std::vector<Name>>(std::move(names));
  return result;
}

bool Conditions::contains(Name name) const { return std::binary_search(begin(), end(), name); }

bool Conditions::includes(const Conditions& other) const {
  if (names_ == other.names_) return true;
  return other.size() <= size() && std::includes(begin(), end(), other.begin(), other.end());
}

Conditions operator|(const Conditions& left, const Conditions& right) {
  if (left.includes(right)) return left;
  if (right.includes(left)) return right;
  std::vector<Name> names;
  names.reserve(left.size() + right.size());
  std::set_union(left.begin(), left.end(), right.begin(), right.end(), std::back_inserter(names));
  return Conditions::from_sorted(std::move(names));
}

Conditions operator-(const Conditions& left, const Conditions& right) {
  if (right.empty()) return left;
  std::vector<Name> names;
  std::set_difference(left.begin(), left.end(), right.begin(), right.end(), std::back_inserter(names));
  return names.size() == left.size() ? left : Conditions::from_sorted(std::move(names));
}

}  // namespace graft::avatar
