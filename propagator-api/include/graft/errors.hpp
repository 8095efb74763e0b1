#pragma once

#include <cstddef>
#include <graft/literal.hpp>
#include <optional>
#include <stdexcept>
#include <string>

namespace graft {

/// The base of every error that Graft raises, apart from `std::bad_alloc`.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A call had a bad argument or came at the wrong time. The call changed nothing.
class UsageError : public Error {
 public:
  using Error::Error;
};

/// A propagator broke the callback contract. `what()` names the propagator, the literal and the rule.
class ContractError : public UsageError {
 public:
  /// `literal` is empty for the rules that concern no single literal.
  ContractError(std::string propagator, std::optional<Lit> literal, std::string rule);

  /// The name of the propagator at fault.
  [[nodiscard]] const std::string& propagator() const { return propagator_; }
  /// The literal concerned.
  [[nodiscard]] std::optional<Lit> literal() const { return literal_; }
  /// The rule that was broken.
  [[nodiscard]] const std::string& rule() const { return rule_; }

 private:
  std::string propagator_;
  std::optional<Lit> literal_;
  std::string rule_;
};

/// A call that has no way to answer "unknown" was stopped, or reached a limit.
class Stopped : public Error {
 public:
  using Error::Error;
};

/// A file could not be read or understood. `what()` is `file:line: cause`.
class InputError : public Error {
 public:
  /// `line` is one-based, or 0 if the fault is in no particular line.
  InputError(std::string file, std::size_t line, std::string cause);

  /// The name of the file.
  [[nodiscard]] const std::string& file() const { return file_; }
  /// The line of the fault, or 0.
  [[nodiscard]] std::size_t line() const { return line_; }
  /// What is wrong there.
  [[nodiscard]] const std::string& cause() const { return cause_; }

 private:
  std::string file_;
  std::size_t line_;
  std::string cause_;
};

}  // namespace graft
