#pragma once

#include <cstdint>
#include <functional>
#include <graft/smt/context.hpp>
#include <unordered_set>
#include <vector>

namespace graft::smt::smtlib {

/// The body of a `define-fun`, as the steps that rebuild the subterms in which a parameter occurs. Unlike
/// `substitute`, an expansion then has a known size, can be given up, and never looks at the rest of the body.
class Macro {
 public:
  /// What is known of a body while it is read.
  class Scope {
   public:
    /// The stand-in for the next parameter.
    Term add_parameter(Context& context, const Sort& sort);
    [[nodiscard]] bool has_parameters() const { return !parameters_.empty(); }
    /// These note terms from earlier commands. No parameter occurs in them, and going through them again for each
    /// definition would take quadratic time.
    void note_closed(const Term& term);
    void note_closed_parts(const Macro& macro);

   private:
    friend class Macro;
    std::vector<Term> parameters_;
    std::unordered_set<Term> closed_;
  };

  Macro(const Term& body, const Scope& scope, const std::function<void()>& checkpoint);

  [[nodiscard]] bool uses_parameters() const { return result_.source != Source::closed; }
  [[nodiscard]] std::size_t size() const { return steps_.size(); }
  /// The body with these arguments for its parameters. `on_step` sees each new term.
  [[nodiscard]] Term expand(TermSpan arguments, const std::function<void(const Term&)>& on_step) const;

 private:
  enum class Source : std::uint8_t { closed, parameter, step };
  struct Input {
    Source source;
    std::uint32_t index;
  };
  struct Step {
    Term pattern;
    std::size_t inputs_end;  // they start where those of the step before end
  };

  std::vector<Term> closed_;
  std::vector<Step> steps_;
  std::vector<Input> inputs_;
  Input result_{};
};

}  // namespace graft::smt::smtlib
