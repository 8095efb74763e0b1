#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "commands/script_options.hpp"
#include "language/parser.hpp"
#include "solving/problem.hpp"

namespace graft::smt {

/// The commands of SMT-LIB, and the state that `reset` discards.
class Session {
 public:
  /// Nothing stands for `success`.
  using Response = std::optional<std::string>;

  /// `limits` is asked before each check.
  Session(Lexer& lexer, const Settings& settings, ScriptOptions options, std::function<Limits()> limits)
      : lexer_(lexer), settings_(settings), limits_(std::move(limits)), options_(std::move(options)) {}

  /// Reads and runs the rest of the command whose name is the lexer's token. A `Refusal` leaves it without effect.
  Response execute();
  /// Notes that an assertion may have been lost, so that `sat` would be a guess until its level is popped.
  void distrust_models();

  [[nodiscard]] const ScriptOptions& options() const { return options_; }
  void add_totals(Totals& totals) const { problem_.add_totals(totals); }

 private:
  struct Command;
  static const Command* find_command(std::string_view name);

  // commands/declarations.cpp
  Response set_logic();
  Response set_option();
  Response set_info();
  Response declare_sort();
  Response define_sort();
  Response declare_const();
  Response declare_fun();
  Response define_const();
  Response define_fun();
  Response assert_formula();
  Response push();
  Response pop();
  Response reset_assertions();

  // commands/queries.cpp
  Response check_sat();
  Response check_sat_assuming();
  Response get_model();
  Response get_value();
  Response get_assignment();
  Response get_unsat_core();
  Response get_unsat_assumptions();
  Response get_assertions();
  Response get_option();
  Response get_info();
  Response echo();

  void end_command() { lexer_.expect(Token::close, "')' at the end of the command"); }
  Symbol& next_symbol(std::string_view what);
  std::uint64_t optional_numeral(std::uint64_t otherwise);
  Response declare(Symbol& symbol, Position position, std::vector<Sort> domain);
  Response define(Symbol& symbol, Position position, std::vector<Sort> domain, Term body);
  void set_level(std::uint64_t level);
  std::vector<Term> read_terms(std::vector<std::string>& texts, std::optional<Sort> sort);
  Response check(TermSpan assumptions, std::vector<std::string> texts);
  void require_result(Result result) const;

  Lexer& lexer_;
  Settings settings_;
  std::function<Limits()> limits_;
  ScriptOptions options_;
  Signature signature_;
  Parser parser_{lexer_, signature_};
  Problem problem_{signature_.terms, signature_.logic, settings_};

  bool logic_is_final_ = false;
  std::optional<std::string> refused_logic_;
  std::uint64_t level_ = 0;
  std::optional<std::uint64_t> incomplete_from_;
  std::optional<Result> result_;  // of the last check, while the assertions are the same
  std::string reason_unknown_;
  std::vector<std::string> assumption_texts_;
};

}  // namespace graft::smt
