#include "generator.hpp"

#include <algorithm>

// Parts are drawn inside braced lists, whose order of evaluation is the same for every compiler.

namespace graft::smt::test {

const std::vector<Logic>& all_logics() {
  static const std::vector<Logic> logics{
      {.name = "QF_UF", .sort = "U", .functions = true},
      {.name = "QF_IDL", .sort = "Int", .only_differences = true},
      {.name = "QF_RDL", .sort = "Real", .only_differences = true},
      {.name = "QF_LRA", .sort = "Real"},
      {.name = "QF_LIA", .sort = "Int"},
      {.name = "QF_LIRA", .sort = "Real", .mixed = true},
      {.name = "QF_UFLRA", .sort = "Real", .functions = true},
      {.name = "QF_UFIDL", .sort = "Int", .functions = true, .only_differences = true},
      {.name = "QF_UFLIA", .sort = "Int", .functions = true},
      {.name = "QF_AX", .sort = "U", .arrays = true},
      {.name = "QF_ALIA", .sort = "Int", .arrays = true},
      {.name = "QF_AUFLIA", .sort = "Int", .functions = true, .arrays = true},
  };
  return logics;
}

std::string write_list(const std::vector<std::string>& items) {
  std::string text;
  for (const std::string& item : items) text.append(text.empty() ? "" : " ").append(item);
  return '(' + text + ')';
}

std::string Generator::declarations() const {
  const std::string& sort = logic_.sort;
  std::string text;
  for (const std::string digit : {"0", "1", "2", "3", "4"}) {
    text += write_list({"declare-const", 'x' + digit, sort});
    text += write_list({"declare-fun", 'p' + digit, "() Bool"});
    if (logic_.mixed && digit < "3") text += write_list({"declare-const", 'n' + digit, "Int"});
    if (logic_.arrays && digit < "3") text += write_list({"declare-const", 'm' + digit, array_sort()});
  }
  if (!logic_.functions) return text;
  if (logic_.arrays) text += write_list({"declare-fun k", write_list({array_sort()}), sort});
  return text + write_list({"declare-fun f", write_list({sort}), sort}) +
         write_list({"declare-fun g", write_list({sort, sort}), sort}) +
         write_list({"declare-fun h", write_list({"Bool", sort}), sort}) +
         write_list({"declare-fun q", write_list({sort}), "Bool"});
}

std::string Generator::definitions() const {
  return "(define-fun other ((x0 " + logic_.sort + ") (b Bool)) " + logic_.sort + " (ite (xor b p0) x0 x1))";
}

// z3 wants a Real written as one where the logic has Ints too.
std::string Generator::number(bool may_be_huge) {
  std::string text = std::to_string(pick(5));
  if (may_be_huge && pick(40) == 0) text += "000000000000000000001";
  if (logic_.sort == "Real" && pick(4) == 0) {
    text = one_of({text + ".5", "(/ " + text + " 3)"});
  } else if (logic_.sort == "Real" && (logic_.mixed || logic_.functions)) {
    text += ".0";
  }
  return pick(3) == 0 ? "(- " + text + ')' : text;
}

std::string Generator::several(std::string (Generator::*part)(int), int depth) {
  std::string text = (this->*part)(depth);
  for (std::size_t more = pick(4) == 0 ? 2 : 1; more > 0; --more) text += ' ' + (this->*part)(depth);
  return text;
}

std::string Generator::term(int depth) {
  if (depth <= 0 || pick(3) == 0) return has_numbers() && pick(5) == 0 ? number() : variable();
  const std::size_t choice = pick(8);
  if (choice <= 1) return write_list({"ite", formula(depth - 1), term(depth - 1), term(depth - 1)});
  if (choice == 2) return write_list({"other", term(depth - 1), formula(0)});
  const bool applies = logic_.functions || logic_.arrays;
  return applies && (!has_numbers() || choice <= 5) ? application(depth - 1) : arithmetic(depth - 1);
}

std::string Generator::application(int depth) {
  if (logic_.arrays && (!logic_.functions || pick(2) == 0)) {
    return logic_.functions && pick(5) == 0 ? write_list({"k", array(depth + 1)})
                                            : write_list({"select", array(depth + 1), term(depth)});
  }
  const std::size_t choice = pick(5);
  if (choice == 0) return write_list({"h", formula(depth), term(depth)});
  return choice == 1 ? write_list({"g", term(depth), term(depth)}) : write_list({"f", term(depth)});
}

std::string Generator::arithmetic(int depth) {
  if (logic_.only_differences) return write_list({one_of({"+", "-"}), term(depth), number()});
  const std::size_t choice = pick(7);
  if (choice <= 1) return write_list({"*", number(logic_.sort == "Real" && !logic_.mixed), term(depth)});
  if (choice <= 3 && logic_.mixed) return write_list({"to_real", integer(depth)});
  if (choice == 2 && logic_.sort == "Int")
    return write_list({one_of({"div", "mod"}), term(depth), one_of({"2", "3", "(- 2)"})});
  if (choice == 3 && logic_.sort == "Int") return write_list({"abs", term(depth)});
  return write_list({one_of({"+", "-"}), several(&Generator::term, depth)});
}

std::string Generator::integer(int depth) {
  if (depth <= 0 || pick(3) == 0) return "n" + std::to_string(pick(3));
  if (pick(2) == 0) return write_list({"to_int", term(depth - 1)});
  return write_list({one_of({"+", "-"}), several(&Generator::integer, depth - 1)});
}

std::string Generator::array(int depth) {
  if (depth <= 0 || pick(3) == 0) return "m" + std::to_string(pick(3));
  const std::size_t choice = pick(8);
  if (choice == 0) return write_list({"ite", formula(depth - 1), array(depth - 1), array(depth - 1)});
  if (choice == 1 && has_numbers()) return write_list({write_list({"as const", array_sort()}), number()});
  return write_list({"store", array(depth - 1), term(depth - 1), term(depth - 1)});
}

std::string Generator::atom(int depth) {
  if (pick(5) == 0) return "p" + std::to_string(pick(5));
  if (logic_.functions && pick(5) == 0) return write_list({"q", term(depth)});
  if (logic_.arrays && pick(3) == 0)
    return write_list({one_of({"=", "=", "distinct"}), several(&Generator::array, depth)});
  if (logic_.mixed && pick(8) == 0) return write_list({"is_int", term(depth)});
  const std::string relation =
      has_numbers() ? one_of({"=", "distinct", "<", "<=", ">", ">="}) : one_of({"=", "=", "distinct"});
  if (!has_numbers() || pick(2) == 0) return write_list({relation, several(&Generator::term, depth)});
  return write_list({relation, write_list({"-", term(depth), term(depth)}), number()});
}

std::string Generator::formula(int depth) {
  if (depth <= 0) return atom(0);
  switch (pick(10)) {
    case 0:
      return write_list({"not", formula(depth - 1)});
    case 1:
      return write_list({"ite", formula(depth - 1), formula(depth - 1), formula(depth - 1)});
    case 2:
      return write_list(
          {"let", write_list({write_list({variable(), term(depth - 1)}), write_list({"p1", formula(depth - 1)})}),
           formula(depth - 1)});
    case 3:
    case 4:
    case 5:
      return atom(std::min(depth, 2));
    default:
      return write_list(
          {one_of({"and", "and", "or", "or", "=>", "xor", "="}), several(&Generator::formula, depth - 1)});
  }
}

std::string Generator::symmetric_formula() {
  std::vector<std::string> parts{"and", "(distinct x0 x1 x2)"};
  const std::string body = write_list({"and", formula(2), write_list({"or", formula(1), formula(1)})});
  const bool symmetric = pick(4) != 0;
  std::string order = "012";
  do {
    std::vector<std::string> bindings;
    for (const char digit : order)
      bindings.push_back(write_list({"x" + std::to_string(bindings.size()), {'x', digit}}));
    parts.push_back(write_list({"let", write_list(bindings), "(or (= (f x0) x0) (= (f x0) x1) (= (f x0) x2))"}));
    if (symmetric || pick(2) == 0) parts.push_back(write_list({"let", write_list(bindings), body}));
  } while (std::next_permutation(order.begin(), order.end()));
  parts.emplace_back("(or (= x3 x0) (= x3 x1) (= x3 x2)) (or (= x4 x0) (= x4 x1) (= x4 x2))");
  return write_list(parts);
}

}  // namespace graft::smt::test
