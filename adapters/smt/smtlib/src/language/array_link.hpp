#pragma once

#include <graft/smt/script.hpp>

namespace graft::smt::smtlib {

/// Stands where the theory of arrays will be reached.
class ArrayLink {
 public:
  /// Tells the theory of an array sort.
  void use(const Sort& sort);
  Term select(const Term& array, const Term& index);
  Term store(const Term& array, const Term& index, const Term& value);
  Term constant(const Sort& sort, const Term& value);
};

}  // namespace graft::smt::smtlib
