#include "commands/effects.hpp"

#include <algorithm>
#include <string>

#include "language/lexer.hpp"

namespace graft::smt::smtlib {

namespace {

// Whether this many letters, added, left out, changed or swapped, turn one word into the other.
bool resembles(std::string_view word, std::string_view other, int slips) {
  const auto same = static_cast<std::size_t>(std::ranges::mismatch(word, other).in1 - word.begin());
  word.remove_prefix(same);
  other.remove_prefix(same);
  if (word.empty() || other.empty()) return word.size() + other.size() <= static_cast<std::size_t>(slips);
  if (slips-- == 0) return false;
  const bool swapped = word.size() > 1 && other.size() > 1 && word[0] == other[1] && word[1] == other[0];
  return resembles(word.substr(1), other, slips) || resembles(word, other.substr(1), slips) ||
         resembles(word.substr(1), other.substr(1), slips) ||
         (swapped && resembles(word.substr(2), other.substr(2), slips));
}

}  // namespace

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
  const auto is_like = [&](std::string_view command, int slips) {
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
