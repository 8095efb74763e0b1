#pragma once

#include <cstdint>
#include <graft/smt/context.hpp>
#include <optional>
#include <string>
#include <vector>

#include "commands/effects.hpp"

namespace graft::smt::smtlib {

/// The levels and assertions of a script, kept in step with the scopes of its context. It also knows which answers
/// would be a guess, because a command was lost to an error.
class AssertionStack {
 public:
  struct Assertion {
    Term formula;
    std::string name{};  ///< If cores must list it.
    std::string text{};  ///< If `get-assertions` must.
    std::uint64_t level = 0;
  };

  explicit AssertionStack(Context& context) : context_(context) {}

  [[nodiscard]] std::uint64_t level() const { return level_; }
  [[nodiscard]] bool empty() const { return noted_.empty(); }
  /// The first assertion, and all that have a name or a text.
  [[nodiscard]] const std::vector<Assertion>& noted() const { return noted_; }

  /// Gives level 0 a scope of its own, if it has none, so that `clear` can undo it.
  void open_base();
  [[nodiscard]] bool has_base() const { return !scopes_.empty() && scopes_.front().level == 0; }
  void add(Assertion assertion);
  void push(std::uint64_t count);
  /// The level that a pop would leave. Throws `Refusal` if there are too few.
  [[nodiscard]] std::uint64_t level_after_pop(std::uint64_t count);
  void pop_to(std::uint64_t level);
  /// Pops all scopes, and has no more doubts.
  void clear();
  /// Throws `UsageError` if someone else has popped one of the scopes.
  void check_scopes() const;

  /// Notes that a command with these effects was lost.
  void lose(Effects effects);
  /// Whether the script as it was meant has this answer too.
  [[nodiscard]] bool trusts(Result result) const {
    return result == Result::sat ? !incomplete_from_ : !has_surplus_;
  }

 private:
  /// One scope of the context serves all levels of one `push`, of which only the last can have assertions.
  struct Scope {
    std::uint64_t level;
    std::size_t below;  // the number of scopes that the context had
  };

  void open_scope();
  void close_scopes(std::size_t kept);

  Context& context_;
  std::uint64_t level_ = 0;
  std::vector<Scope> scopes_;
  std::vector<Assertion> noted_;
  std::optional<std::uint64_t> incomplete_from_;  // the lowest level that may lack an assertion
  bool has_surplus_ = false;                      // whether an assertion may have missed its pop
  bool lost_push_ = false;
};

}  // namespace graft::smt::smtlib
