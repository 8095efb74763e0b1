#pragma once

#include <graft/smt.hpp>

#include "host.hpp"

namespace graft::python {

/// Holds something that counts references in an `smt::Context`. The counts are not atomic, so if Python lets go
/// of it while another thread solves, it waits for the end of that.
template <class T>
struct Tied {
  explicit Tied(T given) : value(std::move(given)) {}
  Tied(Tied&&) noexcept = default;
  ~Tied() {
    if (host && host->is_used_elsewhere()) host->release_later(std::make_shared<T>(std::move(value)));
  }

  [[nodiscard]] const T& enter() const {
    if (host) host->enter();
    return value;
  }

  std::shared_ptr<Host> host;  // The package sets it as soon as it gets the object.
  T value;
};

using ContextPart = Part<smt::Context>;

/// Sorts, functions and terms. The package passes them in plain lists, so that no Python code, and hence no other
/// thread, runs while C++ holds copies.
template <std::derived_from<smt::detail::Handle> T>
struct Convert<T> {
  static T read(nb::handle object) {
    if (!nb::isinstance<Tied<T>>(object)) refuse_type("a term, a sort or a function, as the case may be", object);
    return nb::cast<const Tied<T>&>(object).enter();
  }
  static nb::object write(const T& value) { return nb::cast(Tied<T>(value)); }
};

template <>
struct Convert<smt::TermSpan> : Convert<std::vector<smt::Term>> {};

}  // namespace graft::python
