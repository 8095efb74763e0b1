#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "language/lexer.hpp"

namespace graft::smt::smtlib {

/// How several objectives relate.
enum class Priority : std::uint8_t {
  lex,     ///< An earlier one matters more than all later ones.
  box,     ///< Each is optimised on its own.
  refused  ///< The script has asked for something else.
};

/// What `set-option` sets.
struct ScriptOptions {
  bool print_success = false;
  bool global_declarations = false;
  bool produce_assertions = false;
  bool produce_unsat_cores = false;
  // Models, assignments and failed assumptions cost nothing, so they are given whatever these say.
  bool produce_models = false;
  bool produce_assignments = false;
  bool produce_unsat_assumptions = false;
  bool incremental = true;
  std::uint64_t random_seed = 0;
  std::uint64_t verbosity = 0;
  std::uint64_t conflict_limit = 0;  ///< For each check; 0 is none.
  std::uint64_t timeout = 0;         ///< Likewise, in milliseconds.
  Priority priority = Priority::lex;
  std::string regular_channel = "stdout";
  std::string diagnostic_channel = "stderr";

  /// Reads the value that starts at the lexer's token. Returns false if the option or the value is not supported.
  bool set(std::string_view keyword, Lexer& lexer);
  /// The value as text, if the option is supported.
  [[nodiscard]] std::optional<std::string> get(std::string_view keyword) const;
};

}  // namespace graft::smt::smtlib
