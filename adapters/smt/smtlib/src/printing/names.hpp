#pragma once

#include <graft/smt/term.hpp>
#include <map>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

namespace graft::smt::smtlib {

/// The items in parentheses.
[[nodiscard]] std::string write_list(const std::vector<std::string>& items, std::string_view separator = " ");
/// As an Int or as a Real.
[[nodiscard]] std::string write_number(const Rational& number, bool is_real);
/// Whether the function is `select`, `store` or `const`.
[[nodiscard]] bool is_built_in(const Function& function);

/// How sorts, functions and elements are written. By default each keeps its name.
class Names {
 public:
  /// These give names that no other symbol has, and return the commands that are needed to declare them.
  [[nodiscard]] std::string declare(const Sort& sort);
  [[nodiscard]] std::string declare(const Function& function);

  [[nodiscard]] std::string of(const Sort& sort) const;
  [[nodiscard]] std::string of(const Function& function) const;
  /// The domain and the range, as in `declare-fun`.
  [[nodiscard]] std::string sorts_of(const Function& function) const;
  [[nodiscard]] std::string of_element(const Term& element) const;

 private:
  using SortHead = std::tuple<std::string, std::size_t, std::vector<std::uint32_t>>;  // name, arity and indices

  [[nodiscard]] static SortHead head_of(const Sort& sort);

  std::map<SortHead, std::string> sorts_;
  std::unordered_map<Function, std::string> functions_;
  // Each with the last suffix that was tried for it.
  std::unordered_map<std::string, std::size_t> taken_by_sorts_;
  std::unordered_map<std::string, std::size_t> taken_by_functions_;
};

}  // namespace graft::smt::smtlib
