#pragma once

#include <functional>
#include <graft/smt/script.hpp>
#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

#include "commands/array_link.hpp"
#include "commands/assertion_stack.hpp"
#include "commands/objectives.hpp"
#include "commands/script_options.hpp"
#include "language/parser.hpp"
#include "printing/names.hpp"

namespace graft::smt::smtlib {

/// What a session works with, and what outlives it.
struct Host {
  Lexer& lexer;
  Context& context;
  ArrayLink& arrays;
  const ScriptEnvironment& environment;
  /// The options of a context that is the script's own. Such a context is replaced to undo level 0, which then
  /// needs no scope: assertions outside all scopes simplify best.
  std::optional<Options> own_options;
  std::function<void(const std::string&)> warn;
};

/// The commands of SMT-LIB, and the state that `reset` discards.
class Session {
 public:
  /// Nothing stands for `success`.
  using Response = std::optional<std::string>;

  /// What `reset-assertions` keeps.
  struct Preamble {
    ScriptOptions options{};
    std::optional<Logic> logic{};  ///< Once it can no longer be set.
  };

  Session(Host host, Preamble preamble);

  /// Reads and runs the rest of the command whose name is the lexer's token. A `Refusal` leaves it without effect.
  Response execute();
  /// The same for `Script::read_formulas`.
  void collect(std::vector<Term>& formulas);
  /// Reads the term that starts at the lexer's token.
  Term read_term();
  /// Notes that a command with these effects was lost.
  void lose(Effects effects);

  /// Whether `reset_assertions` can do its work on this context.
  [[nodiscard]] bool can_reset_assertions() const {
    return stack_.empty() || stack_.has_base() || stack_.noted()[0].level > 0;
  }
  void reset_assertions();

  [[nodiscard]] const Preamble& preamble() const { return preamble_; }
  [[nodiscard]] const ScriptOptions& options() const { return options_; }
  [[nodiscard]] Signature& signature() { return signature_; }
  [[nodiscard]] AssertionStack& stack() { return stack_; }

 private:
  struct Command;
  struct Assumption {
    Term formula;
    std::string text;
  };
  /// Of the last check, while the assertions are the same.
  struct Answer {
    Result result;
    bool has_model;
    const char* reason_unknown;
    std::vector<Assumption> assumptions;
    /// The core, or equations that describe the model, if the context has since forgotten them.
    std::optional<std::vector<Term>> saved{};
  };

  static const Command* find_command(std::string_view name);
  Response run(const Command& command);
  Response unknown_command();
  template <class Body>
  auto undo_on_failure(Body body);

  // commands/declarations.cpp
  Response set_logic();
  Response set_option();
  Response set_info();
  Response declare_sort();
  Response define_sort();
  Response declare_const() { return declare(false); }
  Response declare_fun() { return declare(true); }
  Response define_const() { return define(false); }
  Response define_fun() { return define(true); }
  Response declare_unsupported();
  Response declare(bool has_domain);
  Response define(bool has_parameters);
  void postpone_refusal(Symbol& symbol, Position position, const std::string& cause);
  void check_change(const ScriptOptions& changed, const std::string& keyword) const;

  // commands/assertions.cpp
  Response assert_formula();
  Response assert_soft();
  Response minimize() { return add_objective(false); }
  Response maximize() { return add_objective(true); }
  Response push();
  Response pop();
  Response add_objective(bool maximizes);
  void require_decidable(const Term& formula);
  void open_base_if_needed();
  void on_new_level();

  // commands/queries.cpp
  Response check_sat();
  Response check_sat_assuming();
  Response get_model();
  Response get_value();
  Response eval();
  Response get_assignment();
  Response get_objectives();
  Response get_unsat_core();
  Response get_unsat_assumptions();
  Response get_assertions();
  Response get_option();
  Response get_info();
  Response echo();
  std::vector<Assumption> read_terms(const Sort& sort);
  Response check(std::vector<Assumption> assumptions);
  [[nodiscard]] Limits limits_of_check() const;
  void require_model() const;
  void require_core() const;
  Arrays& arrays();
  std::vector<Term> describe_model();
  [[nodiscard]] std::unordered_set<Term> core() const;
  [[nodiscard]] Limits limits_of_question() const;
  Model model();

  void end_command() { lexer_.expect(Token::close, "')' at the end of the command"); }
  void skip_rest(const std::function<void(Symbol&)>& on_symbol = {});
  Symbol& next_symbol(std::string_view what);
  std::uint64_t optional_numeral(std::uint64_t otherwise);

  Host host_;
  Lexer& lexer_ = host_.lexer;
  Context& context_ = host_.context;
  Preamble preamble_;
  ScriptOptions& options_ = preamble_.options;
  Signature signature_{context_, [this]() -> Arrays& { return arrays(); }, host_.environment.checkpoint};
  Parser parser_{lexer_, signature_};
  AssertionStack stack_{context_};
  Objectives objectives_;
  std::optional<Answer> answer_;
  std::string status_;  // what `:status` promises for the next check
};

}  // namespace graft::smt::smtlib
