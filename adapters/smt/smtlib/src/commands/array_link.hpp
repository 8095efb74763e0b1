#pragma once

#include <graft/smt/arrays.hpp>
#include <optional>

namespace graft::smt::smtlib {

/// The theory of arrays: the caller's, or else one that is attached when it is first needed.
class ArrayLink {
 public:
  ArrayLink(Context& context, Arrays* attached) : context_(context), theory_(attached) {}

  [[nodiscard]] bool is_attached() const { return theory_ != nullptr; }
  Arrays& theory() {
    if (theory_ == nullptr) {
      context_.attach(own_.emplace(context_));
      theory_ = &*own_;
    }
    return *theory_;
  }

 private:
  Context& context_;
  Arrays* theory_;
  std::optional<Arrays> own_;
};

}  // namespace graft::smt::smtlib
