#pragma once

#include <cstdint>
#include <graft/text_input.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace graft::replaying {

/// The words of a trace, line by line. Blank lines and those that start with `#` are passed over.
/// Every fault throws `InputError` for the current line.
class TraceReader {
 public:
  explicit TraceReader(TextInput& input);
  TraceReader(const TraceReader&) = delete;
  TraceReader& operator=(const TraceReader&) = delete;

  [[nodiscard]] std::size_t bytes() const { return text_.size(); }
  [[nodiscard]] std::size_t line() const { return line_; }
  /// The first word of the current line; empty at the end of the trace.
  [[nodiscard]] std::string_view command() const { return command_; }
  /// Moves to the next line. The current one must have been read to its end.
  void advance();
  /// Moves to the next line, whatever is left of this one.
  void skip_line();
  /// Moves to the first line.
  void rewind();
  [[nodiscard]] bool at_solve() const { return command_ == "solve" || command_ == "propagate"; }

  [[nodiscard]] bool has_word() const { return !rest_.empty(); }
  std::string_view word();
  /// Reads the next word if it is `expected`.
  bool accept(std::string_view expected);
  /// Reads one of two words, and returns whether it was the first.
  bool either(std::string_view first, std::string_view second);
  std::string_view rest_of_line();
  std::uint64_t number();
  /// The number that follows the next `skipped` words. Nothing is read.
  [[nodiscard]] std::uint64_t peek_number(std::size_t skipped = 0);
  double real();
  Lit literal();
  std::vector<Lit> literals();

  [[noreturn]] void fail(const std::string& cause) const { throw InputError(name_, line_, cause); }

 private:
  template <class Number>
  Number parse(const char* kind);

  std::string name_;
  std::string text_;
  std::size_t next_line_ = 0;
  std::size_t line_ = 0;
  std::string_view command_;
  std::string_view rest_;
};

}  // namespace graft::replaying
