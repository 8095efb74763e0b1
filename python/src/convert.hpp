#pragma once

#include <nanobind/nanobind.h>

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <graft/chunks.hpp>
#include <graft/literal.hpp>
#include <graft/options.hpp>
#include <graft/rational.hpp>
#include <graft/statistics.hpp>
#include <initializer_list>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

// Values between Python and C++. nanobind's own casters cannot say what was wrong with an argument, and take no
// generators. Reading may run any Python code, so a binding reads all its arguments before it looks at a solver.

namespace graft::python {

namespace nb = nanobind;

/// `read` gives a value that owns its data, and `write` a Python object. A type may have only one of them.
template <class T>
struct Convert;

template <class T>
auto from_python(nb::handle object) {
  return Convert<std::remove_cvref_t<T>>::read(object);
}
template <class T>
nb::object to_python(const T& value) {
  return Convert<T>::write(value);
}
template <class... T>
nb::object pack(const T&... values) {
  return nb::make_tuple(to_python(values)...);
}

/// Takes over the result of a call to the C API, or throws its error.
inline nb::object checked(PyObject* result) {
  if (result == nullptr) throw nb::python_error();
  return nb::steal(result);
}
[[noreturn]] void refuse_type(const char* wanted, nb::handle given);
std::int64_t read_signed(nb::handle object);
std::uint64_t read_unsigned(nb::handle object, std::uint64_t highest);
/// A dict of statistics.
nb::object counters(std::initializer_list<std::pair<const char*, std::uint64_t>> fields);

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type.
#define GRAFT_CONVERT(Type)                      \
  template <>                                    \
  struct Convert<Type> {                         \
    using Value = Type;                          \
    static Value read(nb::handle object);        \
    static nb::object write(const Value& value); \
  }
// NOLINTEND(bugprone-macro-parentheses)

GRAFT_CONVERT(bool);
GRAFT_CONVERT(double);
GRAFT_CONVERT(std::string);
GRAFT_CONVERT(Var);                   // A literal, whose sign is ignored.
GRAFT_CONVERT(ChunkSet);              // A frozenset of ids.
GRAFT_CONVERT(Options);               // Pairs of name and text.
GRAFT_CONVERT(Statistics);            // A dict.
GRAFT_CONVERT(PropagatorStatistics);  // The name and a dict.
GRAFT_CONVERT(Rational);              // Text, like `-3/4`.

/// A DIMACS integer.
template <>
struct Convert<Lit> {
  static Lit read(nb::handle object) {
    int overflow = 0;
    const long number = PyLong_CheckExact(object.ptr()) ? PyLong_AsLongAndOverflow(object.ptr(), &overflow) : 0;
    if (overflow != 0 || number == 0 || number > max_variables || number < -long{max_variables})
      return read_unusual(object);
    return {Var(static_cast<std::uint32_t>((number > 0 ? number : -number) - 1)), number > 0};
  }
  static Lit read_unusual(nb::handle object);
  static nb::object write(Lit value) { return checked(PyLong_FromLong(value.to_dimacs())); }
};

template <class T>
requires std::derived_from<T, nb::handle>
struct Convert<T> {
  static nb::handle read(nb::handle object) { return object; }
  static nb::object write(nb::handle object) { return nb::borrow(object); }
};

template <std::integral T>
struct Convert<T> {
  static T read(nb::handle object) {
    if constexpr (std::is_signed_v<T>) {
      return T{read_signed(object)};
    } else {
      return static_cast<T>(read_unsigned(object, std::numeric_limits<T>::max()));
    }
  }
  static nb::object write(T value) { return nb::int_(value); }
};

/// An id, or the position of a choice, which the package has checked.
template <class T>
requires std::is_enum_v<T>
struct Convert<T> {
  static T read(nb::handle object) { return T{from_python<std::underlying_type_t<T>>(object)}; }
  static nb::object write(T value) { return to_python(static_cast<std::uint64_t>(value)); }
};

template <>
struct Convert<std::string_view> {
  static std::string read(nb::handle object) { return from_python<std::string>(object); }
  static nb::object write(std::string_view value) { return to_python(std::string(value)); }
};

template <class T>
struct Convert<std::optional<T>> {
  static std::optional<T> read(nb::handle object) {
    return object.is_none() ? std::nullopt : std::optional<T>(from_python<T>(object));
  }
  static nb::object write(const std::optional<T>& value) { return value ? to_python(*value) : nb::none(); }
};

/// Any iterable in, and a list out.
template <class T>
struct Convert<std::vector<T>> {
  using Item = T;
  static std::vector<T> read(nb::handle object) {
    std::vector<T> items;
    if (PyList_CheckExact(object.ptr()) || PyTuple_CheckExact(object.ptr())) {
      items.reserve(static_cast<std::size_t>(Py_SIZE(object.ptr())));
      // Reading an item may change the list, so its size is asked anew.
      for (Py_ssize_t i = 0; i < Py_SIZE(object.ptr()); ++i)
        items.push_back(from_python<T>(nb::borrow(PySequence_Fast_GET_ITEM(object.ptr(), i))));
    } else {
      for (const nb::handle item : object) items.push_back(from_python<T>(item));
    }
    return items;
  }
  template <class Range>
  static nb::object write(const Range& items) {
    nb::object list = checked(PyList_New(static_cast<Py_ssize_t>(items.size())));
    Py_ssize_t position = 0;
    for (const T& item : items) PyList_SET_ITEM(list.ptr(), position++, to_python(item).release().ptr());
    return list;
  }
};

template <class T>
struct Convert<std::span<const T>> : Convert<std::vector<T>> {};
template <>
struct Convert<LitSpan> : Convert<std::vector<Lit>> {};

/// Reads a tuple that the package has made into the members of a struct.
template <class... T>
void unpack(nb::handle tuple, T&... members) {
  std::size_t position = 0;
  ((members = from_python<T>(nb::object(tuple[position++]))), ...);
}

/// How many variables a solver must have for a value to make sense.
template <class T>
std::size_t variables_in(const T& value) {
  if constexpr (std::is_convertible_v<T, Lit>) {
    return std::size_t{Lit(value).var().index()} + 1;
  } else if constexpr (requires { Lit{value.literal}; }) {
    return variables_in(value.literal);
  } else if constexpr (requires {
                         typename T::value_type;
                         value.capacity();
                       }) {
    std::size_t most = 0;
    for (const auto& item : value) most = std::max(most, variables_in(item));
    return most;
  } else if constexpr (requires { value.has_value(); }) {
    return value ? variables_in(*value) : 0;
  } else {
    return 0;
  }
}

}  // namespace graft::python
