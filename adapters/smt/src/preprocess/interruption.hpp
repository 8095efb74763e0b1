#pragma once

#include <graft/deadline.hpp>

namespace graft::smt {

/// Holds preprocessing and encoding to the limits of their check. During the search, the solver does that.
class Interruption {
 public:
  struct Expired {};

  /// Null while nothing may be interrupted.
  void heed(const Deadline* deadline) { deadline_ = deadline; }

  /// For each small step of work. Throws `Expired` when the check must end.
  void poll() {
    constexpr unsigned steps_per_look = 1024;
    if (++steps_ % steps_per_look == 0 && deadline_ != nullptr && deadline_->expired()) throw Expired();
  }

 private:
  const Deadline* deadline_ = nullptr;
  unsigned steps_ = 0;
};

}  // namespace graft::smt
