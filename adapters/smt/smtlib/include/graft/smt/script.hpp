#pragma once

#include <functional>
#include <graft/smt/context.hpp>
#include <graft/text_input.hpp>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

// SMT-LIB 2.6, read and written. Link `graft::smtlib`.

namespace graft::smt {

class Arrays;

namespace smtlib {
class Interpreter;
}

/// What a script is run with. Each field may be left empty.
struct ScriptEnvironment {
  /// Takes whole lines for the channel "stdout": by default, the responses.
  std::function<void(const std::string&)> print{};
  /// Takes whole lines for the channel "stderr": by default, warnings and errors as `file:line:column: cause`.
  std::function<void(const std::string&)> print_diagnostic{};
  /// Asked before each check.
  std::function<Limits()> limits{};
  /// Called now and then while definitions are expanded and large numbers computed. It may throw to give up.
  std::function<void()> checkpoint{};
  /// The array theory, if you have attached one. Otherwise the script attaches one at its first array sort, which
  /// lasts as long as the script.
  Arrays* arrays = nullptr;
  /// Starts each warning and error on "stderr", like the name of a program.
  std::string name{};
};

/// Runs SMT-LIB commands, and keeps their declarations and options from one call to the next.
///
/// `declare-fun` and `declare-sort` give what `Context::function` and `Context::sort` give for that name, so a
/// script reaches an attached theory by declaring its symbols.
class Script {
 public:
  /// Solves on `context`, which must outlive the script, with its theories and assertions. The first `assert` or
  /// `push` opens a scope for the script. `reset`, `reset-assertions` and the destructor pop that scope.
  explicit Script(Context& context, ScriptEnvironment environment = {});
  /// Solves on a context of its own, which a reset may replace.
  explicit Script(Settings settings = {}, ScriptEnvironment environment = {});
  ~Script();
  Script(const Script&) = delete;
  Script& operator=(const Script&) = delete;

  /// These make a name known without a declaration, also after `reset`. A script may still declare it.
  void declare(const Sort& sort);
  void declare(const Function& function);
  void declare(const Term& constant);

  /// Answers each command as soon as it is complete, until `exit` or the end of the input. A refused command gets
  /// an `(error "...")`, and the script goes on. A fault of the file itself throws `InputError`, and an exception
  /// from a theory or the environment passes through.
  void run(TextInput& input) &;
  /// The same, but returns what would go to `print`.
  std::string run(std::string_view commands) &;
  /// Whether `run` has refused a command.
  [[nodiscard]] bool had_errors() const;

  /// Runs the declarations and definitions of a script, and returns its assertions without asserting them.
  /// Questions are skipped. Any error, and a scope or an objective, throws `InputError`.
  [[nodiscard]] std::vector<Term> read_formulas(TextInput& input) &;
  [[nodiscard]] std::vector<Term> read_formulas(std::string_view commands) &;
  /// One term over the names that are known, such as `(< x 3)`. Throws `InputError`.
  [[nodiscard]] Term read_term(std::string_view text) &;

  /// The work of the context, and of those that it has replaced.
  [[nodiscard]] Totals totals() const;

 private:
  std::unique_ptr<smtlib::Interpreter> interpreter_;
};

[[nodiscard]] std::string to_string(const Sort& sort);
/// A subterm that occurs more than once is written once, with `let`.
[[nodiscard]] std::string to_string(const Term& term);
/// As `get-model` answers, for the functions and constants in `terms`, which are often `context.assertions()`.
[[nodiscard]] std::string to_string(const Model& model, TermSpan terms);
/// A script that declares what `formulas` use, asserts them, and checks. A name that SMT-LIB cannot write, or that
/// stands for two things, gets a suffix.
[[nodiscard]] std::string to_script(TermSpan formulas);

}  // namespace graft::smt
