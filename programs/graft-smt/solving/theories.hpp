#pragma once

#include <array>

#include "solving/binding.hpp"
#include "terms/logic.hpp"

namespace graft::smt {

/// The bindings of one solver. Each is made when its first atom comes.
class Theories {
 public:
  Theories(const BindingSetup& setup, const Logic& logic) : setup_(setup), logic_(logic) {}

  /// As `Binding::atom`, for any atom but a Boolean constant.
  Lit atom(Term atom) {
    const bool is_bound = setup_.terms.op(atom) == Op::at_most;
    const Sort sort = is_bound ? setup_.terms.sort(setup_.terms.arguments(atom)[0]) : Sort::boolean;
    std::unique_ptr<Binding>& binding = bindings_[place(sort)];
    if (!binding) binding = bind(sort);
    return binding->atom(atom);
  }

  /// The binding that gives values to the terms of a sort, if there is one. EUF is in charge of predicates.
  [[nodiscard]] const Binding* of(Sort sort) const { return bindings_[place(sort)].get(); }

  void add_work(Work& work) const {
    for (const auto& binding : bindings_) {
      if (binding) binding->add_work(work);
    }
  }

 private:
  static std::size_t place(Sort sort) { return is_numeric(sort) ? static_cast<std::size_t>(sort) : 0; }

  [[nodiscard]] std::unique_ptr<Binding> bind(Sort sort) const {
    if (!is_numeric(sort)) return bind_euf(setup_);
    return logic_.needs_differences(sort) ? bind_difference_logic(setup_, sort) : bind_linear_arithmetic(setup_);
  }

  BindingSetup setup_;
  Logic logic_;
  std::array<std::unique_ptr<Binding>, 3> bindings_;
};

}  // namespace graft::smt
