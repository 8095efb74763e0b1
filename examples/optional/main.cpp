// A theory with a sort of its own: optional integers, which work together with functions and arithmetic.

#include <graft/smt/script.hpp>
#include <iostream>

#include "optional.hpp"

int main() {
  using namespace graft::smt;

  Context context({.check_models = true});
  tutorial::Optionals optionals(context);
  context.attach(optionals);

  const Function lookup = context.function("lookup", {context.int_sort()}, optionals.sort);
  const Term key = context.integer("key");
  context.add(lookup(1) == optionals.none && lookup(key) == optionals.some(key + 40) && 1 <= key && key <= 2);

  std::cout << to_string(context.check({key == 1})) << '\n';
  std::cout << to_string(context.check()) << '\n';
  std::cout << to_string(context.model().value(lookup(key))) << '\n';
}
