#pragma once

#include <functional>
#include <tuple>

#include "convert.hpp"

// Binds a C++ member function as a method of a holder, in the one safe order: read the arguments, ask the holder
// for its object, call, and copy the result before any Python code can run again.

namespace graft::python {

enum class Access : std::uint8_t {
  plain,    ///< Also from a callback.
  growing,  ///< The same, and the variables among the arguments appear.
  idle      ///< Not from a callback.
};

template <class>
using HandleFor = nb::handle;

template <class Holder, Access access, class Result, class... Parameters, class Function>
auto wrap(Function function) {
  return [function](Holder& holder, HandleFor<Parameters>... given) -> nb::object {
    std::tuple<decltype(from_python<Parameters>(given))...> arguments{from_python<Parameters>(given)...};
    const auto invoke = [&](auto&... values) -> Result {
      if constexpr (access == Access::idle) {
        return std::invoke(function, holder.enter_idle(), values...);
      } else {
        auto& object = holder.enter();
        if constexpr (access == Access::growing) holder.need(std::max({variables_in(values)...}));
        return std::invoke(function, object, values...);
      }
    };
    if constexpr (std::is_void_v<Result>) {
      std::apply(invoke, arguments);
      return nb::none();
    } else if constexpr (requires(Result borrowed) { borrowed.subspan(0); }) {
      const Result borrowed = std::apply(invoke, arguments);
      return to_python(std::vector(borrowed.begin(), borrowed.end()));
    } else {
      return to_python(std::remove_cvref_t<Result>(std::apply(invoke, arguments)));
    }
  };
}

/// A Python class whose instances hold a C++ object.
template <class Holder, class... Base>
class Class : public nb::class_<Holder, Base...> {
 public:
  using nb::class_<Holder, Base...>::class_;

  template <Access access = Access::plain, class Result, class T, class... Parameters, class... Extra>
  Class& method(const char* name, Result (T::*function)(Parameters...), const Extra&... extra) {
    this->def(name, wrap<Holder, access, Result, Parameters...>(function), extra...);
    return *this;
  }
  template <Access access = Access::plain, class Result, class T, class... Parameters, class... Extra>
  Class& method(const char* name, Result (T::*function)(Parameters...) const, const Extra&... extra) {
    this->def(name, wrap<Holder, access, Result, Parameters...>(function), extra...);
    return *this;
  }
  /// A function whose first parameter is the object.
  template <Access access = Access::plain, class Result, class T, class... Parameters, class... Extra>
  Class& method(const char* name, Result (*function)(T&, Parameters...), const Extra&... extra) {
    this->def(name, wrap<Holder, access, Result, Parameters...>(function), extra...);
    return *this;
  }
  template <class Function, class... Extra>
  Class& growing(const char* name, Function function, const Extra&... extra) {
    return method<Access::growing>(name, function, extra...);
  }
  /// A long call, whose last parameter is `Limits`. See `Host::run`.
  template <class Function>
  Class& limited(const char* name, Function function) {
    this->def(name, [function](Holder& holder, nb::handle limits) {
      return to_python(
          holder.host->run(limits, [&](const auto& given) { return (holder.object->*function)(given); }));
    });
    return *this;
  }
  /// The same, with assumptions before the limits.
  template <class Function>
  Class& assuming(const char* name, Function function) {
    this->def(name, [function](Holder& holder, nb::handle assumptions, nb::handle limits) {
      const auto literals = from_python<LitSpan>(assumptions);
      holder.host->enter_idle();
      holder.need(variables_in(literals));
      return to_python(
          holder.host->run(limits, [&](const auto& given) { return (holder.object->*function)(literals, given); }));
    });
    return *this;
  }
  template <class Function>
  Class& idle(const char* name, Function function) {
    return method<Access::idle>(name, function);
  }
};

}  // namespace graft::python
