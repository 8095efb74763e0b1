#pragma once

#include <functional>
#include <memory>
#include <string>

#include "commands/session.hpp"

namespace graft::smt {

/// Where a script runs.
struct Environment {
  /// Takes whole lines for standard output.
  std::function<void(const std::string&)> print;
  /// Takes whole lines for standard error.
  std::function<void(const std::string&)> print_diagnostic;
  /// Asked before each check.
  std::function<Limits()> limits = [] { return Limits{}; };
};

/// Reads commands one by one and answers each at once. A refused command gets an `(error "...")`, and the script
/// goes on.
class Interpreter {
 public:
  Interpreter(TextInput& input, const Settings& settings, Environment environment);

  /// Runs until `exit` or the end of the input. Faults of the file itself, and of the output, throw `Error`.
  void run();

  [[nodiscard]] bool had_errors() const { return had_errors_; }
  [[nodiscard]] Totals totals() const;

 private:
  /// These two return whether the script goes on.
  bool step();
  bool run_command();
  void reset();
  void respond(const Session::Response& response) const;
  void report(const std::string& cause);

  TextInput& input_;
  Lexer lexer_{input_};
  Settings settings_;
  Environment environment_;
  std::unique_ptr<Session> session_;
  Totals before_reset_;
  bool had_errors_ = false;
  std::size_t errors_in_a_row_ = 0;
};

}  // namespace graft::smt
