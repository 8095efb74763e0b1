#pragma once

#include <string_view>

namespace graft::smt::smtlib {

/// What a command that was not carried out might have done to the assertions.
struct Effects {
  bool adds = false;  ///< An assertion or an objective: either changes which models are wanted.
  bool pushes = false;
  bool removes = false;

  /// Of the command with exactly this name.
  [[nodiscard]] static Effects of(std::string_view name);
  /// Of an unknown command, which may be another solver's or a slip of the pen.
  [[nodiscard]] static Effects guess(std::string_view name);

  [[nodiscard]] bool any() const { return adds || pushes || removes; }
};

}  // namespace graft::smt::smtlib
