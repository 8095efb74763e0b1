#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "logic/problem.hpp"

namespace graft::prover {

[[nodiscard]] std::string join(const std::vector<std::string>& parts, const char* separator);

/// Terms and formulas in TPTP's syntax. Variable 3 is `X3`.
class Printer {
 public:
  explicit Printer(const Problem& problem) : signature_(problem.signature), budget_(problem.terms.budget()) {}

  [[nodiscard]] std::string text(const Term* term) const;
  /// One text for each literal.
  [[nodiscard]] std::vector<std::string> texts(const Literals& literals) const;
  /// Names the existential variables by `existential_name`, from left to right, as a Skolemisation cites them.
  [[nodiscard]] std::string text(const Formula* formula);
  [[nodiscard]] static std::string existential_name(std::size_t position) { return "Y" + std::to_string(position); }

 private:
  void append(const Term* term, std::string& text) const;
  void append(const Literal& literal, std::string& text) const;
  void append(const Formula* formula, std::string& text);
  void append_quantified(const Formula* formula, std::string& text);

  const Signature& signature_;
  Budget& budget_;
  std::unordered_map<std::uint32_t, std::size_t> positions_;  // Of the existential variables in scope.
  std::size_t existentials_ = 0;
};

}  // namespace graft::prover
