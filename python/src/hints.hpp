#pragma once

#include "convert.hpp"

// The types that `help` shows. A `Convert` names its own in a member `hint`, unless it is one of those below.

namespace graft::python {

using nb::detail::const_name;

template <class T, bool is_argument>
constexpr auto hint_of() {
  if constexpr (std::is_void_v<T>) {
    return const_name("None");
  } else if constexpr (requires { Convert<T>::hint; }) {
    return const_name < is_argument && std::is_enum_v < T >> (const_name("str"), Convert<T>::hint);
  } else if constexpr (std::is_same_v<T, bool> || std::is_same_v<T, double>) {
    return const_name<std::is_same_v<T, bool>>("bool", "float");
  } else if constexpr (std::is_integral_v<T> || std::is_enum_v<T> || std::is_convertible_v<T, Lit>) {
    return const_name("int");
  } else if constexpr (std::is_same_v<T, ChunkSet>) {
    return const_name<is_argument>("Iterable[int]", "frozenset[int]");
  } else if constexpr (requires { typename Convert<T>::Item; }) {
    return const_name<is_argument>("Iterable[", "list[") + hint_of<typename Convert<T>::Item, is_argument>() +
           const_name("]");
  } else if constexpr (requires(T optional) { optional.has_value(); }) {
    // nanobind adds the None of an argument by itself.
    return hint_of<typename T::value_type, is_argument>() + const_name<is_argument>("", " | None");
  } else {
    return const_name("object");
  }
}

/// Any object, which is yet to be read as a `T`.
template <class T>
struct Given : nb::handle {
  // NOLINTNEXTLINE(readability-identifier-naming): nanobind's name.
  static constexpr auto Name = hint_of<std::remove_cvref_t<T>, true>();
  using nb::handle::handle;
  Given& operator=(nb::handle object) {
    m_ptr = object.ptr();
    return *this;
  }
};

/// An object that was written from a `T`.
template <class T>
struct Answer : nb::object {
  // NOLINTNEXTLINE(readability-identifier-naming): nanobind's name.
  static constexpr auto Name = hint_of<std::remove_cvref_t<T>, false>();
  explicit Answer(nb::object written) : nb::object(std::move(written)) {}
};

template <class T>
Answer<T> answer(const T& value) {
  return Answer<T>(to_python(value));
}

}  // namespace graft::python
