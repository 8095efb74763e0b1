#pragma once

#include <cstdint>
#include <utility>

// How sorts, functions and terms refer to their context. Not part of the API.

namespace graft::smt::detail {

class Handles;

/// Stands for one node while any handle does. The context may renumber its nodes, or die, underneath.
struct Anchor {
  Handles* owner;
  std::uint64_t serial;
  std::uint32_t node;
  std::uint32_t references;
};

void release(Anchor* anchor) noexcept;

/// A counted reference to an anchor.
class Handle {
 public:
  Handle() = default;
  Handle(const Handle& other) : anchor_(other.anchor_), negated_(other.negated_) {
    if (anchor_ != nullptr) ++anchor_->references;
  }
  Handle(Handle&& other) noexcept : anchor_(std::exchange(other.anchor_, nullptr)), negated_(other.negated_) {}
  Handle& operator=(Handle other) noexcept {
    std::swap(anchor_, other.anchor_);
    negated_ = other.negated_;
    return *this;
  }
  ~Handle() {
    if (anchor_ != nullptr && --anchor_->references == 0) release(anchor_);
  }

  /// Whether this was default-constructed or moved from. Using it is then an error.
  [[nodiscard]] bool is_null() const { return anchor_ == nullptr; }
  /// Unique within its context, and the same for as long as a copy lives. The same calls give the same ids.
  [[nodiscard]] std::uint64_t id() const { return is_null() ? 0 : 2 * anchor_->serial + (negated_ ? 1 : 0); }

 protected:
  [[nodiscard]] bool is_same(const Handle& other) const {
    return anchor_ == other.anchor_ && (is_null() || negated_ == other.negated_);
  }

 private:
  friend class Handles;

  Anchor* anchor_ = nullptr;
  bool negated_ = false;
};

}  // namespace graft::smt::detail
