#pragma once

#include <cstdint>
#include <graft/weights.hpp>
#include <unordered_map>

#include "instance.hpp"

namespace graft::cli {

/// Steers by other weights than those that an `Instance` measures with, so that weightings meet on one scale.
class Steering {
 public:
  /// `instance` has loaded its first query. Throws `InputError` for a bad file.
  Steering(TextInput weights, const Instance& instance) : instance_(instance) {
    const std::uint32_t known = instance.incremental() ? max_variables : instance.num_vars();
    for (const auto& [literal, weight] : read_weights(std::move(weights), known)) weights_.emplace(literal, weight);
  }

  /// Weighs the variables that are new since the last call.
  void apply(Solver& solver) {
    for (; weighed_ < solver.num_vars(); ++weighed_) {
      for (const Lit literal : {Lit(Var(weighed_)), ~Var(weighed_)}) {
        const auto listed = weights_.find(instance_.numbering().to_file(literal));
        if (listed != weights_.end()) {
          solver.set_weight(literal, listed->second);
        } else if (instance_.weight(literal) != 1) {
          solver.set_weight(literal, 1);
        }
      }
    }
  }

 private:
  const Instance& instance_;
  std::unordered_map<Lit, double> weights_;  // By the file's literal.
  std::uint32_t weighed_ = 0;
};

}  // namespace graft::cli
