#pragma once

#include <functional>
#include <tuple>

#include "package_types.hpp"

// Binds a C++ member function as a method of a holder, in the one safe order: read the arguments, ask the holder
// for its object, call, and copy the result before any Python code can run again.

namespace graft::python {

using namespace nb::literals;

using Conflicts = Given<std::optional<std::uint64_t>>;
using Seconds = Given<std::optional<double>>;

enum class Access : std::uint8_t {
  plain,    ///< Also from a callback.
  growing,  ///< The same, and the variables among the arguments appear.
  idle      ///< Not from a callback.
};

template <class Holder, Access access, class Result, class... Parameters, class Function>
auto wrap(Function function) {
  return [function](Holder& holder, Given<Parameters>... given) {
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
      return Answer<void>(nb::none());
    } else if constexpr (requires(Result borrowed) { borrowed.subspan(0); }) {
      const Result borrowed = std::apply(invoke, arguments);
      return answer(std::vector(borrowed.begin(), borrowed.end()));
    } else {
      return answer(std::remove_cvref_t<Result>(std::apply(invoke, arguments)));
    }
  };
}

/// Calls `function(assumptions, limits)` on the holder's object. See `Host::run`.
template <class Holder, class Function>
auto run_assuming(Holder& holder, Function function, nb::handle assumptions, nb::handle limits) {
  const auto literals = from_python<LitSpan>(assumptions);
  holder.host->enter_idle();
  holder.need(variables_in(literals));
  return answer(
      holder.host->run(limits, [&](const auto& given) { return (holder.object->*function)(literals, given); }));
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
  template <class Function, class... Extra>
  Class& idle(const char* name, Function function, const Extra&... extra) {
    return method<Access::idle>(name, function, extra...);
  }
  /// A long call, whose last parameter is `Limits`. See `Host::run`.
  template <class Function>
  Class& limited(const char* name, Function function, const char* help) {
    const auto run = [function](Holder& holder, Conflicts conflicts, Seconds seconds) {
      return answer(holder.host->run(pack(conflicts, seconds, nb::none()),
                                     [&](const auto& given) { return (holder.object->*function)(given); }));
    };
    this->def(name, run, nb::kw_only(), "conflicts"_a = nb::none(), "seconds"_a = nb::none(), help);
    return *this;
  }
  /// The same, with assumptions before the limits.
  template <class Function>
  Class& assuming(const char* name, Function function, const char* help) {
    const auto run = [function](Holder& holder, Given<LitSpan> assumptions, Conflicts conflicts, Seconds seconds) {
      return run_assuming(holder, function, assumptions, pack(conflicts, seconds, nb::none()));
    };
    this->def(name, run, "assumptions"_a = nb::tuple(), nb::kw_only(), "conflicts"_a = nb::none(),
              "seconds"_a = nb::none(), help);
    return *this;
  }
};

}  // namespace graft::python
