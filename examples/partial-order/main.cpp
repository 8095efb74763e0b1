// A theory of one's own on shared terms: a partial order that works together with functions and equality.

#include <graft/smt/script.hpp>
#include <iostream>

#include "partial_order.hpp"

int main() {
  using namespace graft::smt;

  Context context;
  const Sort type = context.sort("Type");
  const Function subtype = context.function("subtype", {type, type}, context.bool_sort());
  const Function size = context.function("size", {type}, context.int_sort());
  tutorial::PartialOrder order(context, subtype);
  context.attach(order);

  const Term cat = context.constant("cat", type);
  const Term pet = context.constant("pet", type);
  const Term animal = context.constant("animal", type);
  context.add(subtype(cat, pet) && subtype(pet, animal) && size(cat) > size(pet));

  // A cycle would make the types equal, and with them their sizes.
  std::cout << to_string(context.check({subtype(animal, cat)})) << '\n';
  std::cout << to_string(context.check()) << '\n';
  std::cout << to_string(context.model().value(subtype(cat, animal))) << '\n';

  // A script reaches the theory by declaring its function.
  Script script(context);
  std::cout << script.run(R"(
    (declare-sort Type 0) (declare-fun subtype (Type Type) Bool)
    (declare-const a Type) (declare-const b Type)
    (assert (and (subtype a b) (subtype b a) (distinct a b)))
    (check-sat))");
}
