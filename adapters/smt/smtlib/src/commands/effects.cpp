#include "commands/effects.hpp"

#include <graft/text.hpp>
#include <string>

#include "language/lexer.hpp"

namespace graft::smt::smtlib {

Effects Effects::of(std::string_view name) {
  return {.adds = is_listed(name, " assert assert-soft minimize maximize "),
          .pushes = name == "push",
          .removes = is_listed(name, " pop reset reset-assertions ")};
}

Effects Effects::guess(std::string_view name) {
  std::string word(name);
  for (char& letter : word)
    letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  if (word.starts_with("get-")) return {};
  const auto is_like = [&](std::string_view command, std::size_t slips) {
    return word.starts_with(command) || resembles(word, command, slips);
  };
  const bool includes = word == "include";
  const bool removes = is_like("pop", 1) || is_like("reset", 1) || is_like("reset-assertions", 2) || includes;
  // The operators are what is left of an assertion that lost its `(assert`.
  const bool adds = is_like("assert", 2) || is_like("minimize", 2) || is_like("maximize", 2) ||
                    word.starts_with("block-") || includes ||
                    is_listed(word, " assume constraint rule not and or => xor = distinct ite < <= > >= let ! ");
  return {.adds = adds, .pushes = is_like("push", 1) || includes, .removes = removes};
}

}  // namespace graft::smt::smtlib
