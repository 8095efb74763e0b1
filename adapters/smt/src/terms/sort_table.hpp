#pragma once

#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "terms/ids.hpp"

namespace graft::smt {

/// All sorts, each stored once.
class SortTable {
 public:
  SortTable();

  /// An uninterpreted sort, even if it is named like a built-in one. Throws `UsageError` if it is too large.
  SortId intern(const std::string& name, const std::vector<SortId>& arguments,
                const std::vector<std::uint32_t>& indices = {});

  [[nodiscard]] const std::string& name(SortId sort) const { return entry(sort).name; }
  [[nodiscard]] const std::vector<SortId>& arguments(SortId sort) const { return entry(sort).arguments; }
  [[nodiscard]] const std::vector<std::uint32_t>& indices(SortId sort) const { return entry(sort).indices; }
  /// With its arguments, for messages.
  [[nodiscard]] const std::string& text(SortId sort) const { return entry(sort).text; }

 private:
  struct Entry {
    std::string name;
    std::string text;
    std::vector<SortId> arguments{};
    std::vector<std::uint32_t> indices{};
    std::size_t depth = 0;
  };

  [[nodiscard]] const Entry& entry(SortId sort) const { return entries_[static_cast<std::size_t>(sort)]; }

  std::vector<Entry> entries_;
  std::map<std::tuple<std::string, std::vector<SortId>, std::vector<std::uint32_t>>, SortId> by_name_;
};

}  // namespace graft::smt
