#pragma once

#include <graft/smt/term.hpp>
#include <string>
#include <unordered_map>
#include <vector>

#include "printing/names.hpp"

namespace graft::smt::smtlib {

/// Writes terms in space that is linear in their different subterms, by giving a name to each shared one.
class TermWriter {
 public:
  /// A shared subterm. It uses only bindings of lower layers.
  struct Binding {
    Term term;
    std::size_t layer;
  };

  TermWriter(TermSpan roots, Names& names);

  /// In the order in which they occur.
  [[nodiscard]] const std::vector<Function>& functions() const { return functions_; }
  [[nodiscard]] const std::vector<Term>& elements() const { return elements_; }
  /// By layer.
  [[nodiscard]] const std::vector<Binding>& bindings() const { return bindings_; }

  [[nodiscard]] std::string name_of(const Binding& binding) const;
  [[nodiscard]] std::string body_of(const Binding& binding) { return write(binding.term, true); }
  /// One of the roots, over the names of the bindings.
  [[nodiscard]] std::string write(const Term& root) { return write(root, false); }

 private:
  /// For a term and its negation together.
  struct Node {
    std::size_t uses = 0;
    std::size_t layers = 0;   // of bindings, in the term or below it
    std::size_t binding = 0;  // its position, from 1
  };
  struct Frame {
    Term term;
    std::size_t arity;
    bool negates_arguments;
    bool reverses_arguments;
    std::size_t next = 0;
  };

  std::vector<Term> count_uses(TermSpan roots);
  void choose_bindings(const std::vector<Term>& bottom_up);
  std::string write(const Term& root, bool unfolds);
  void begin(const Term& term, bool unfolds, std::string& text, std::vector<Frame>& frames);
  std::string leaf(const Term& term);

  Names& names_;
  std::unordered_map<Term, Node> nodes_;
  std::vector<Function> functions_;
  std::vector<Term> elements_;
  std::vector<Binding> bindings_;
  std::string prefix_ = "?";
};

/// A term on its own, with `let`.
[[nodiscard]] std::string write_term(const Term& term, Names& names);

}  // namespace graft::smt::smtlib
