#include <algorithm>
#include <graft/deadline.hpp>
#include <utility>

namespace graft {

Deadline::Deadline(Limits limits)
    : limits_(std::make_shared<const Limits>(std::move(limits))), start_(std::chrono::steady_clock::now()) {}

Limits Deadline::remaining(std::uint64_t conflicts_spent) const {
  Limits rest{.conflicts = limits_->conflicts, .seconds = limits_->seconds};
  if (rest.conflicts) *rest.conflicts -= std::min(*rest.conflicts, conflicts_spent);
  if (rest.seconds && *rest.seconds > 0) rest.seconds = std::max(0.0, *rest.seconds - elapsed());
  if (limits_->should_stop) rest.should_stop = [limits = limits_] { return limits->should_stop(); };
  return rest;
}

bool Deadline::out_of_time() const { return limits_->seconds && elapsed() >= *limits_->seconds; }

bool Deadline::expired() const { return out_of_time() || (limits_->should_stop && limits_->should_stop()); }

double Deadline::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

}  // namespace graft
