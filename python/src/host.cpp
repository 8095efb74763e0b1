#include "host.hpp"

namespace graft::python {

void Host::enter() const {
  if (closed_ != nullptr) throw UsageError(closed_);
  if (is_used_elsewhere())
    throw UsageError("the solver is running on another thread, from which only stop() may be called");
  if (sealed_) throw UsageError("this callback must not use the solver");
}

void Host::enter_idle() const {
  enter();
  if (is_running()) throw UsageError("this call is not allowed in a callback: a solve is running");
}

void Host::close(const char* why) {
  closed_ = why;
  destroy_parts();
}

void Host::destroy_parts() {
  growing_ = nullptr;
  released_.clear();
  while (!parts_.empty()) parts_.pop_back();
}

void Host::grow(std::size_t count) {
  // A hash or a timestamp that slips in as a literal would take all memory, and the system would kill the process.
  constexpr std::size_t longest_leap = 10'000'000;
  if (count > growing_->num_vars() + longest_leap) {
    throw UsageError("variable " + std::to_string(count) + " is far beyond the " +
                     std::to_string(growing_->num_vars()) + " that exist; if you mean it, call ensure_vars first");
  }
  growing_->ensure_vars(count);
}

void Host::run_erased(nb::handle limits, const std::function<void(const Limits&)>& work) {
  Limits given;
  nb::handle should_stop;
  unpack(limits, given.conflicts, given.seconds, should_stop);
  const bool asks = !should_stop.is_none();
  enter_idle();
  try {
    const Restore running(running_, true);
    const Restore pinned(user_, std::this_thread::get_id());
    Unlocked unlocked;
    given.should_stop = [&] {
      unlocked.poll();
      return asks && from_python<bool>(call(should_stop));
    };
    work(given);
  } catch (const std::bad_alloc&) {
    close("the solver has run out of memory");
    throw;
  }
  released_.clear();
}

}  // namespace graft::python
