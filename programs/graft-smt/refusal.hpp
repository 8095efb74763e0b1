#pragma once

#include <stdexcept>

namespace graft::smt {

/// The command at hand cannot be carried out. It has no effect, and the script goes on.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace graft::smt
