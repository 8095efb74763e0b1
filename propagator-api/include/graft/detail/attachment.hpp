#pragma once

#include <graft/propagator.hpp>
#include <vector>

namespace graft::detail {

/// The solver's end of the tie to one propagator. Not part of the API.
class Attachment {
 public:
  Attachment(const Attachment&) = delete;
  Attachment& operator=(const Attachment&) = delete;

  virtual void observe(Var var) = 0;
  virtual void observe_literal(Lit literal) = 0;
  virtual void unobserve(Var var) = 0;
  virtual void weight_changed(Lit literal) = 0;
  virtual void request_propagation() = 0;
  virtual void promise(Promises promises) = 0;
  /// The other propagator whose hook is running, if this one may have news waiting at that point.
  [[nodiscard]] virtual const Propagator* early_reader() const = 0;
  /// Cuts the tie, because the propagator is being destroyed.
  virtual void abandon() noexcept = 0;
  [[nodiscard]] virtual const View& view() const = 0;

  /// A reference that expires when the propagator is first attached, or destroyed.
  [[nodiscard]] static std::weak_ptr<const Propagator*> await(Propagator& propagator) {
    if (!propagator.was_attached_ && !propagator.awaited_)
      propagator.awaited_ = std::make_shared<const Propagator*>(&propagator);
    return propagator.awaited_;
  }
  [[nodiscard]] static bool has_atoms(const Propagator& detached) {
    return !detached.observed_while_detached_.empty();
  }

 protected:
  Attachment() = default;
  ~Attachment() = default;

  static void tie(Propagator& propagator, Attachment* attachment) {
    propagator.attachment_ = attachment;
    propagator.was_attached_ = true;
    propagator.awaited_.reset();
  }
  static void set_may_have_model(Propagator& propagator, bool may) { propagator.may_have_model_ = may; }
  static bool is_used_up(const Propagator& propagator) {
    return propagator.attaches_once_ && propagator.was_attached_;
  }
  static Notifications notifications_of(const Propagator& propagator) { return propagator.notifications_; }
  static bool may_defer(const Propagator& propagator) { return propagator.may_defer_; }
  static Role role_of(const Propagator& propagator) { return propagator.role_; }
  static Promises promises_of(const Propagator& propagator) { return propagator.promises_; }
  static std::vector<Lit>& observed_while_detached(Propagator& propagator) {
    return propagator.observed_while_detached_;
  }
};

}  // namespace graft::detail
