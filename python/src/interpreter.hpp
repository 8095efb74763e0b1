#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <span>

#include "convert.hpp"

// Calls from C++ into Python, and who holds the GIL meanwhile.

namespace graft::python {

/// Takes the GIL back, if `Unlocked` has released it on this thread. It is kept until a later `Unlocked::check`.
void take_gil();

/// The scope of a long computation. It starts without the GIL. A hook takes it and keeps it, since the next hook is
/// rarely far; it is released again when none has run for a while.
class Unlocked {
 public:
  Unlocked();
  ~Unlocked() { take_gil(); }
  Unlocked(const Unlocked&) = delete;
  Unlocked& operator=(const Unlocked&) = delete;

  /// Now and then, runs Python's signal handlers. What they raise, such as `KeyboardInterrupt`, is thrown.
  void check();
  /// `check` for inner loops, where reading the clock each time would show.
  void poll() {
    if (++polls_ % 16 == 0) check();
  }

 private:
  std::uint32_t polls_ = 0;
  std::chrono::steady_clock::time_point last_check_ = std::chrono::steady_clock::now();
};

/// Only this thread will be asked to run signal handlers; after a fork, only the one that forked.
void set_main_thread(unsigned long id);

/// A Python exception that is no `Exception`. It is no `std::exception` either, so that the tools which report
/// a theory's errors let Ctrl-C through.
struct Interrupt {
  mutable nb::python_error error;
};

/// Calls the method `name` of `arguments[0]`. Needs the GIL.
nb::object call_method(nb::handle name, std::span<PyObject* const> arguments);

/// Calls a Python function, from any scope.
template <class... Arguments>
nb::object call(nb::handle function, const Arguments&... arguments) {
  take_gil();
  static const nb::handle name = PyUnicode_InternFromString("__call__");
  return call_method(name, std::array{function.ptr(), to_python(arguments).ptr()...});
}

/// A method of a Python object, for C++ to call. The reference is weak: the package's objects own each other, and
/// C++ owns none of them, so the garbage collector sees every cycle.
class Hook {
 public:
  /// A hook that is not to be called.
  Hook() = default;
  /// That too, if the method is the package's default.
  Hook(nb::handle owner, const char* name);

  explicit operator bool() const { return name_.is_valid(); }

  template <class... Arguments>
  nb::object operator()(const Arguments&... arguments) const {
    take_gil();
    return call_method(name_, std::array{owner().ptr(), to_python(arguments).ptr()...});
  }

 private:
  [[nodiscard]] nb::object owner() const;

  nb::object owner_;
  nb::object name_;
};

}  // namespace graft::python
