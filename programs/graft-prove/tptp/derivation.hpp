#pragma once

#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "logic/problem.hpp"
#include "tptp/printer.hpp"

namespace graft::prover {

/// The source of an inferred formula. `details` follow the status, each behind a comma.
[[nodiscard]] std::string inference(const std::string& rule, const std::vector<std::string>& parents,
                                    const std::string& status = "thm", const std::string& details = "");

/// A TSTP derivation as it is written: one formula a line, named f1, f2, ... Writing one returns its name.
class Derivation {
 public:
  explicit Derivation(const Problem& problem) : problem_(problem), printer_(problem) {}

  std::string write(const std::string& language, const std::string& role, const std::string& formula,
                    const std::string& source);
  /// A clause with these literals.
  std::string write_clause(const std::vector<std::string>& literals, const std::string& source);
  std::string write_definition(const std::string& symbol, const std::string& equivalence);
  /// The parents for an inference from these steps of the clausification, which are written unless they have been.
  std::vector<std::string> cite_steps(const std::vector<std::size_t>& numbers);

  [[nodiscard]] Printer& printer() { return printer_; }
  [[nodiscard]] std::string take_text() { return std::move(text_); }

 private:
  std::string write_step(const Step& step, const std::vector<std::string>& parents);
  std::string write_statement(const Statement& statement);
  std::string write_negated_conjecture();
  std::string write_skolemization(const Step& step, const std::vector<std::string>& parents);

  const Problem& problem_;
  Printer printer_;
  std::string text_;
  std::size_t count_ = 0;
  std::unordered_map<std::size_t, std::string> step_names_;
};

}  // namespace graft::prover
