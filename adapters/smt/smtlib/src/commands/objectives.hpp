#pragma once

#include <cstdint>
#include <graft/smt/context.hpp>
#include <string>
#include <unordered_map>
#include <vector>

#include "commands/budget.hpp"

namespace graft::smt::smtlib {

/// The objectives of a script. An earlier one matters more than all later ones.
class Objectives {
 public:
  /// How an optimisation ended. It may have a model though a limit made it `unknown`.
  struct Outcome {
    Result result;
    bool has_model;
  };

  void add(Term term, bool maximizes, std::string text, std::uint64_t level);
  /// Those with the same `group` make one objective, which stands where the first of them does.
  void add_soft(SoftConstraint constraint, const std::string& group, std::uint64_t level);
  /// Forgets those of higher levels.
  void pop_to(std::uint64_t level);
  [[nodiscard]] bool empty() const { return objectives_.empty(); }

  /// Optimises each in turn, among the best models of those before. There must be one.
  Outcome optimize(Context& context, std::vector<Term> assumptions, const Budget& budget);
  /// The response to `get-objectives`, in the words of z3. Without `is_current`, no value is known.
  [[nodiscard]] std::string write(bool is_current) const;

 private:
  struct Objective {
    std::string name;
    std::uint64_t level;
    Term term{};  // null for soft constraints
    bool maximizes = false;
    std::vector<SoftConstraint> soft{};  // with positive weights
    Rational offset{};                   // the sum of the negative weights
    Optimum optimum{};
  };
  struct SoftEntry {
    std::size_t objective;
    std::uint64_t level;
    Rational offset_before;
  };

  static Optimum solve(Context& context, const Objective& objective, TermSpan assumptions, const Limits& limits);
  static Term is_optimal(Context& context, const Objective& objective);
  static std::string write_value(const Objective& objective, const Optimum& optimum);

  std::vector<Objective> objectives_;
  std::unordered_map<std::string, std::size_t> groups_;
  std::vector<SoftEntry> soft_entries_;
};

}  // namespace graft::smt::smtlib
