#pragma once

#include <cstdint>
#include <graft/smt/context.hpp>
#include <string>
#include <unordered_map>
#include <vector>

#include "commands/budget.hpp"
#include "commands/goal.hpp"
#include "commands/script_options.hpp"

namespace graft::smt::smtlib {

/// The objectives of a script.
class Objectives {
 public:
  void add(const Term& term, bool maximizes, std::string name, std::uint64_t level);
  /// Those with the same `group` make one objective, which stands where the first of them does.
  void add_soft(SoftConstraint constraint, const std::string& group, std::uint64_t level);
  /// Forgets those of higher levels.
  void pop_to(std::uint64_t level);
  [[nodiscard]] bool empty() const { return objectives_.empty(); }

  /// There must be one.
  Outcome optimize(Context& context, Priority priority, std::vector<Term> assumptions, const Budget& budget);
  /// The response to `get-objectives`, in the words of z3. Without `is_current`, no value is known.
  [[nodiscard]] std::string write(bool is_current) const;

 private:
  struct Objective {
    std::string name;
    std::uint64_t level;
    Goal goal{};
    bool maximizes = false;  // the goal's cost is then the negated term
    Rational offset{};       // the sum of the negative weights
  };
  struct SoftEntry {
    std::size_t objective;
    std::uint64_t level;
    Rational offset_before;
  };

  Outcome optimize_apart(Context& context, TermSpan assumptions, const Budget& budget);
  static std::string write_value(const Objective& objective, const Optimum& optimum);

  std::vector<Objective> objectives_;
  std::unordered_map<std::string, std::size_t> groups_;
  std::vector<SoftEntry> soft_entries_;
};

}  // namespace graft::smt::smtlib
