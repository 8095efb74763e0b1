#pragma once

#include <functional>
#include <graft/smt/script.hpp>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "commands/session.hpp"

namespace graft::smt::smtlib {

/// Reads commands one by one and answers each at once. See `Script`.
class Interpreter {
 public:
  using Printer = std::function<void(const std::string&)>;

  /// Without a context, it makes its own from `settings`.
  Interpreter(Context* context, Settings settings, ScriptEnvironment environment);
  ~Interpreter();
  Interpreter(const Interpreter&) = delete;
  Interpreter& operator=(const Interpreter&) = delete;

  void provide(const Sort& sort);
  void provide(const Function& function);

  /// `print` stands in for that of the environment, unless it is empty.
  void run(TextInput& input, const Printer& print);
  std::vector<Term> read_formulas(TextInput& input);
  Term read_term(TextInput& input);

  [[nodiscard]] bool had_errors() const { return had_errors_; }
  [[nodiscard]] Totals totals() const;

 private:
  class Reading;

  /// These three return whether the script goes on.
  bool begin_command();
  bool step();
  bool run_command();
  void start_session(Session::Preamble preamble);
  void renew_context();
  void print(const std::string& channel, const std::string& line) const;
  void respond(const Session::Response& response) const;
  void diagnose(const std::string& message);
  void report(const std::string& cause);
  [[noreturn]] void fail(const std::string& cause) const;

  Settings settings_;
  ScriptEnvironment environment_;
  std::unique_ptr<Context> own_context_;
  Context* context_;
  std::optional<ArrayLink> arrays_;
  std::vector<Sort> provided_sorts_;
  std::vector<Function> provided_functions_;
  Lexer lexer_;
  std::unique_ptr<Session> session_;
  Totals retired_;

  TextInput* input_ = nullptr;  // during a call
  Printer print_;
  bool had_errors_ = false;
  std::size_t errors_in_a_row_ = 0;
  std::size_t diagnostic_bytes_ = 0;
};

}  // namespace graft::smt::smtlib
