#include "interpreter.hpp"

#include <pthread.h>

#include <graft/errors.hpp>
#include <thread>

namespace graft::python {
namespace {

thread_local PyThreadState* released = nullptr;
thread_local bool hook_has_run = false;
unsigned long main_thread = 0;

/// While the interpreter shuts down, it ends a daemon thread that asks for the GIL by unwinding its stack. Our
/// destructors would then run without the GIL, so the thread waits for the end of the process instead.
template <class Call>
auto unless_finalizing(Call call) {
  try {
    return call();
  } catch (...) {
    while (true) std::this_thread::sleep_for(std::chrono::hours(1));
  }
}

void release_gil() {
  if (released == nullptr) released = PyEval_SaveThread();
}

/// An exception from a hook. nanobind's own message would list the frames above the solve too.
class HookError final : public nb::python_error {
 public:
  [[nodiscard]] const char* what() const noexcept override {
    take_gil();
    try {
      const nb::object lines = nb::module_::import_("traceback").attr("format_exception")(value());
      message_ = from_python<std::string>(nb::str("").attr("join")(lines).attr("rstrip")());
      return message_.c_str();
    } catch (const std::exception&) {
      return "an exception in Python";
    }
  }

 private:
  mutable std::string message_;
};

[[noreturn]] void throw_python_error() {
  if (PyErr_ExceptionMatches(PyExc_Exception) != 0) throw HookError();
  throw Interrupt{};
}

}  // namespace

void take_gil() {
  if (released != nullptr) unless_finalizing([] { PyEval_RestoreThread(std::exchange(released, nullptr)); });
}

void set_main_thread(unsigned long id) {
  main_thread = id;
  // In a child process, Python makes the thread that forked its main thread.
  pthread_atfork(nullptr, nullptr, [] { main_thread = PyThread_get_thread_ident(); });
}

Unlocked::Unlocked() { release_gil(); }

void Unlocked::check() {
  const auto now = std::chrono::steady_clock::now();
  if (now - last_check_ < std::chrono::milliseconds(25)) return;
  last_check_ = now;
  if (PyThread_get_thread_ident() == main_thread) {
    take_gil();
    if (PyErr_CheckSignals() < 0) throw_python_error();
  }
  if (!std::exchange(hook_has_run, false)) release_gil();
}

nb::object call_method(nb::handle name, std::span<PyObject* const> arguments) {
  hook_has_run = true;
  PyObject* const result = unless_finalizing(
      [&] { return PyObject_VectorcallMethod(name.ptr(), arguments.data(), arguments.size(), nullptr); });
  if (result == nullptr) throw_python_error();
  return nb::steal(result);
}

Hook::Hook(nb::handle owner, const char* name) {
  const nb::object method = owner.attr(name);
  if (PyCallable_Check(method.ptr()) == 0) {
    PyErr_Format(PyExc_TypeError, "%.100s.%s is a hook, so it must be callable", Py_TYPE(owner.ptr())->tp_name,
                 name);
    throw nb::python_error();
  }
  if (nb::getattr(method, "is_default_hook", nb::none()).is(nb::bool_(true))) return;
  owner_ = checked(PyWeakref_NewRef(owner.ptr(), nullptr));
  name_ = checked(PyUnicode_InternFromString(name));
}

nb::object Hook::owner() const {
  nb::object owner = checked(PyObject_CallNoArgs(owner_.ptr()));
  // Only a finalizer can get here: the collector clears weak references before it runs them.
  if (owner.is_none()) throw UsageError("the owner of a hook is being garbage collected");
  return owner;
}

}  // namespace graft::python
