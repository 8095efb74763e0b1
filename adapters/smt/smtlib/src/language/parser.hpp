#pragma once

#include <span>
#include <vector>

#include "language/lexer.hpp"
#include "language/signature.hpp"
#include "language/term_builder.hpp"

namespace graft::smt::smtlib {

/// Reads sorts and terms. Each starts at the lexer's token, and the lexer stops on its last one. Faults throw
/// `Refusal`; `recover` must then be called.
class Parser {
 public:
  Parser(Lexer& lexer, Signature& signature) : lexer_(lexer), signature_(signature), builder_(signature) {}

  Symbol& symbol(std::string_view what) { return signature_.symbols[lexer_.symbol(what)]; }
  Sort sort();
  /// The body of a `define-sort`, which may use these names as its parameters.
  Sort sort_pattern(const std::vector<const Symbol*>& parameters, std::size_t depth = 0);
  Term term();
  /// A term that must have this sort. `role` starts the message.
  Term term(const Sort& sort, std::string_view role);
  /// The `:named` of the whole term that was read last, if it has one.
  [[nodiscard]] const Symbol* name_of(const Term& term) const;
  /// The parameters, sort and body of a `define-fun`, or the last two of a `define-const`.
  Definition definition(bool has_parameters);

  /// Forgets the bindings of a term that was refused.
  void recover();

 private:
  /// A term whose `(` has been read.
  struct Frame {
    enum class Kind : std::uint8_t { application, divisible, constant_array, let_bindings, let_body, annotation };

    Kind kind;
    Position position;
    std::size_t start;  ///< In `operands_` for an application of any kind, in `bindings_` for a `let`.
    const Symbol* head = nullptr;
    Sort ascribed{};
  };
  /// Holds the new value of a variable until it takes effect, and the hidden one from then on.
  struct Binding {
    Symbol* symbol;
    Term value;
    bool in_effect = false;
  };

  // Each returns the term that it completes, or else a null term, and leaves the lexer at the start of the next
  // subterm.
  Term begin_term();
  Term begin_compound();
  Term continue_frame(Term finished);
  Term continue_application();
  void continue_bindings();

  Sort read_indexed_sort();
  std::vector<Sort> read_parameters();
  void read_compound_head(Frame& frame);
  void read_ascription(Frame& frame);
  void refuse_foreign_syntax() const;
  void read_attributes(const Term& term);
  Term apply(const Frame& frame, std::span<Term> arguments);
  Term apply_symbol(const Frame& frame, std::span<Term> arguments);
  void bind(std::size_t start);
  void unbind(std::size_t start);

  Lexer& lexer_;
  Signature& signature_;
  TermBuilder builder_;
  std::vector<Frame> frames_;
  std::vector<Term> operands_;
  std::vector<Binding> bindings_;
  std::vector<const Symbol*> bound_together_;
  Macro::Scope scope_;  // of the `define-fun` that is being read
  const Symbol* last_name_ = nullptr;
};

}  // namespace graft::smt::smtlib
