#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <graft/literal.hpp>
#include <graft/text_input.hpp>
#include <optional>
#include <string>
#include <vector>

namespace graft {

/// What a DIMACS file adds and asks up to one solve. Variable `n` of the file is `Var(n - 1)`.
struct DimacsQuery {
  std::vector<Lit> literals;      ///< The literals of the new clauses, one clause after the other.
  std::vector<std::size_t> ends;  ///< For each clause, the position in `literals` at which it ends.
  std::vector<Lit> assumptions;   ///< The literals of the `a` line.

  /// The number of new clauses.
  [[nodiscard]] std::size_t num_clauses() const { return ends.size(); }
  /// One of the new clauses.
  [[nodiscard]] LitSpan clause(std::size_t index) const {
    const std::size_t start = index == 0 ? 0 : ends[index - 1];
    return std::span(literals).subspan(start, ends[index] - start);
  }
};

/// Reads `p cnf` and `p inccnf` files. A header makes it reserve 40 MB at most. Faults throw `InputError`.
class DimacsReader {
 public:
  /// Hears of what is odd but has one plain meaning, as `file:line: warning: cause`.
  using Warn = std::function<void(const std::string&)>;

  /// Reads up to the end of the header.
  explicit DimacsReader(TextInput input, Warn warn = {});

  /// The next query, or nothing after the last. A file without `a` lines is one query without assumptions.
  /// Reading stops right behind the `0` of an `a` line, so queries can come one by one through a pipe.
  [[nodiscard]] std::optional<DimacsQuery> next();

  /// Whether the header is `p inccnf`.
  [[nodiscard]] bool incremental() const { return incremental_; }
  /// The larger of the header's count and the largest variable number read so far.
  [[nodiscard]] std::uint32_t num_vars() const { return declared_vars_ > largest_ ? declared_vars_ : largest_; }
  /// After the last query: why the file may be cut off, as `file:line: cause`, or else empty. That is so if it has
  /// fewer clauses than it declares, or lacks the last `0`.
  [[nodiscard]] const std::string& sign_of_cut() const { return sign_of_cut_; }

 private:
  void read_header();
  int skip_to_token(bool within_clause = false);
  void read_clauses(DimacsQuery& query);
  void read_assumptions(DimacsQuery& query);
  void read_trailer();
  void end_last_clause(DimacsQuery& query);
  void check_counts(DimacsQuery& query);
  [[noreturn]] void refuse_token();
  void warn_of_cut(std::size_t line, const std::string& cause);
  void warn(std::size_t line, const std::string& cause) const;

  TextInput input_;
  Warn warn_;
  std::string sign_of_cut_;
  std::size_t header_line_ = 0;
  std::size_t token_line_ = 0;
  std::uint64_t declared_clauses_ = 0;
  std::uint32_t declared_vars_ = 0;
  std::uint32_t largest_ = 0;
  bool incremental_ = false;
  bool asked_ = false;
  bool ended_ = false;
};

}  // namespace graft
