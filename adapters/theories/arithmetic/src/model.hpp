#pragma once

#include <graft/arithmetic.hpp>
#include <graft/errors.hpp>
#include <optional>
#include <string>
#include <vector>

namespace graft::arithmetic {

/// The numeric variables of a theory, and their values in the last model.
class Model {
 public:
  NumVar new_var() { return NumVar{num_vars_++}; }
  [[nodiscard]] std::uint32_t num_vars() const { return num_vars_; }
  void require_known(NumVar var) const {
    if (index(var) < num_vars_) return;
    throw UsageError("numeric variable " + std::to_string(index(var)) + " does not belong to this theory");
  }

  template <class ValueOf>
  void store(ValueOf value_of) {
    values_.emplace().reserve(num_vars_);
    for (std::uint32_t var = 0; var < num_vars_; ++var) values_->push_back(value_of(NumVar{var}));
  }
  [[nodiscard]] Rational value(NumVar var) const {
    require_known(var);
    if (!values_) throw UsageError("the theory has no model: it has not accepted one yet");
    return index(var) < values_->size() ? (*values_)[index(var)] : 0;
  }

 private:
  std::uint32_t num_vars_ = 0;
  std::optional<std::vector<Rational>> values_;
};

}  // namespace graft::arithmetic
