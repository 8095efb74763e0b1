#pragma once

#include <stdexcept>

namespace graft::smt::smtlib {

/// The command at hand cannot be carried out. It has no effect, and the script goes on.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The cause is a part of SMT-LIB that Graft lacks. In a declaration or definition, that matters only once it is
/// used.
class Unsupported : public Refusal {
 public:
  using Refusal::Refusal;
};

}  // namespace graft::smt::smtlib
