#pragma once

#include <map>
#include <string>
#include <vector>

#include "terms/terms.hpp"

namespace graft::smt {

/// All sorts, each stored once.
class Sorts {
 public:
  Sorts();

  /// A new sort symbol, applied to its own parameters.
  Sort declare(const std::string& name, std::size_t arity);
  /// The stand-in for a parameter of a sort symbol.
  Sort parameter(std::size_t position);
  /// `pattern` with these sorts for its parameters. Throws `Refusal` if that is too large.
  Sort instantiate(Sort pattern, const std::vector<Sort>& arguments);

  /// As SMT-LIB writes it.
  [[nodiscard]] const std::string& name(Sort sort) const { return entry(sort).name; }

 private:
  struct Entry {
    std::string name;
    std::size_t head = 0;  // in `heads_`, if there are arguments
    std::vector<Sort> arguments{};
    std::size_t depth = 0;
  };

  [[nodiscard]] const Entry& entry(Sort sort) const { return entries_[static_cast<std::size_t>(sort)]; }
  Sort add(Entry entry);
  Sort apply(std::size_t head, const std::vector<Sort>& arguments);

  std::vector<Entry> entries_;
  std::vector<std::string> heads_;
  std::vector<Sort> parameters_;
  std::map<std::pair<std::size_t, std::vector<Sort>>, Sort> applications_;
};

}  // namespace graft::smt
