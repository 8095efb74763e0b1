#pragma once

#include <graft/solver.hpp>

#include "hints.hpp"

// Values whose classes the package defines in Python: its enumerations and records.

namespace graft::python {

/// A name in a module of the package. It is looked up on first use, as the package imports the extension first.
class PackageName {
 public:
  constexpr PackageName(const char* module, const char* name) : module_(module), name_(name) {}

  nb::handle get() {
    if (object_ == nullptr) object_ = nb::getattr(nb::module_::import_(module_), name_).release().ptr();
    return object_;
  }
  /// Of an enumeration.
  nb::object member(std::size_t position) {
    if (members_ == nullptr) members_ = checked(PySequence_Tuple(get().ptr())).release().ptr();
    return checked(PySequence_GetItem(members_, static_cast<Py_ssize_t>(position)));
  }
  /// Of a member, or of its text.
  std::size_t position(nb::handle choice) {
    static PackageName find("graft._choices", "position");
    return from_python<std::size_t>(find.get()(get(), choice));
  }

 private:
  const char* module_;
  const char* name_;
  PyObject* object_ = nullptr;
  PyObject* members_ = nullptr;
};

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type.
/// An enumeration that is the `Choice` of this name.
#define GRAFT_CHOICE(Type, module, name)                                                         \
  template <>                                                                                    \
  struct Convert<Type> {                                                                         \
    static constexpr auto hint = const_name(name);                                               \
    static inline PackageName kind{module, name};                                                \
    static Type read(nb::handle object) { return static_cast<Type>(kind.position(object)); }     \
    static nb::object write(Type value) { return kind.member(static_cast<std::size_t>(value)); } \
  }

/// A struct that is written as a call of the class of this name, with arguments taken from `value`.
#define GRAFT_RECORD(Type, module, name, ...)                                         \
  template <>                                                                         \
  struct Convert<Type> {                                                              \
    static constexpr auto hint = const_name(name);                                    \
    static inline PackageName kind{module, name};                                     \
    static nb::object write(const Type& value) {                                      \
      return checked(PyObject_CallObject(kind.get().ptr(), pack(__VA_ARGS__).ptr())); \
    }                                                                                 \
  }
// NOLINTEND(bugprone-macro-parentheses)

/// Statistics, as users see them.
struct Counters {
  nb::object fields;
};

GRAFT_RECORD(Counters, "graft._values", "Counters", value.fields);
GRAFT_CHOICE(Result, "graft._choices", "Result");
GRAFT_CHOICE(ClauseStatus, "graft._choices", "ClauseStatus");

}  // namespace graft::python
