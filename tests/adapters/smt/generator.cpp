#include "generator.hpp"

#include <algorithm>

#include "commands/printer.hpp"

// Parts are drawn inside braced lists, whose order of evaluation is the same for every compiler.

namespace graft::smt::test {

std::string Generator::sort() const {
  if (logic_ == "QF_UF") return "U";
  return logic_ == "QF_IDL" ? "Int" : "Real";
}

std::string Generator::declarations() const {
  std::string text;
  for (const char* digit : {"0", "1", "2", "3", "4"}) {
    text += write_list({"declare-const", std::string("x") + digit, sort()});
    text += write_list({"declare-fun", std::string("p") + digit, "() Bool"});
  }
  if (logic_ != "QF_UF") return text;
  return text + "(declare-fun f (U) U)(declare-fun g (U U) U)(declare-fun h (Bool U) U)(declare-fun q (U) Bool)";
}

std::string Generator::definitions() const {
  return "(define-fun other ((x0 " + sort() + ") (b Bool)) " + sort() + " (ite (xor b p0) x0 x1))";
}

std::string Generator::number() {
  std::string text = std::to_string(pick(5));
  if (pick(40) == 0) text += "000000000000000000001";
  if (sort() == "Real" && pick(4) == 0) text = one_of({text + ".5", "(/ " + text + " 3)"});
  return pick(3) == 0 ? "(- " + text + ')' : text;
}

std::string Generator::several(std::string (Generator::*part)(int), int depth) {
  std::string text = (this->*part)(depth);
  for (std::size_t more = pick(4) == 0 ? 2 : 1; more > 0; --more) text += ' ' + (this->*part)(depth);
  return text;
}

std::string Generator::term(int depth) {
  if (depth <= 0 || pick(3) == 0) return logic_ != "QF_UF" && pick(5) == 0 ? number() : variable();
  const std::size_t choice = pick(8);
  if (choice <= 1) return write_list({"ite", formula(depth - 1), term(depth - 1), term(depth - 1)});
  if (choice == 2) return write_list({"other", term(depth - 1), formula(0)});
  if (logic_ == "QF_UF") {
    if (choice == 3) return write_list({"h", formula(depth - 1), term(depth - 1)});
    return choice == 4 ? write_list({"g", term(depth - 1), term(depth - 1)}) : write_list({"f", term(depth - 1)});
  }
  if (logic_ != "QF_LRA") return write_list({one_of({"+", "-"}), term(depth - 1), number()});
  if (choice <= 4) return write_list({"*", number(), term(depth - 1)});
  return write_list({one_of({"+", "-"}), several(&Generator::term, depth - 1)});
}

std::string Generator::atom(int depth) {
  if (pick(5) == 0) return "p" + std::to_string(pick(5));
  if (logic_ == "QF_UF" && pick(5) == 0) return write_list({"q", term(depth)});
  const std::string relation =
      logic_ == "QF_UF" ? one_of({"=", "=", "distinct"}) : one_of({"=", "distinct", "<", "<=", ">", ">="});
  if (logic_ == "QF_UF" || pick(2) == 0) return write_list({relation, several(&Generator::term, depth)});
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
