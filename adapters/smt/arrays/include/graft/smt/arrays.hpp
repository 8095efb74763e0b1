#pragma once

#include <graft/smt.hpp>
#include <memory>
#include <optional>

namespace graft::smt {

/// Arrays with extensionality and constant arrays. It is an ordinary `Theory`, so attach it to its context.
///
/// An array sort is `Context::sort("Array", {index, element})`, and its functions are named `select`, `store` and
/// `const`. A value in a model is a constant array under stores at different indexes. Misuse throws `SortError`.
class Arrays final : public Theory {
 public:
  /// `context` must outlive all use of the theory.
  explicit Arrays(Context& context);
  ~Arrays() override;

  /// Any sorts will do, but for an array sort with finitely many values as `index`.
  [[nodiscard]] Sort sort(const Sort& index, const Sort& element);
  /// The element of `array` at `index`.
  [[nodiscard]] Term select(const Term& array, const Term& index);
  /// The array that has `value` at `index`, and is like `array` elsewhere.
  [[nodiscard]] Term store(const Term& array, const Term& index, const Term& value);
  /// The array that has `value` everywhere.
  [[nodiscard]] Term constant(const Sort& array_sort, const Term& value);

  /// The hooks of `Theory`, for the context to call.
  void created(const Term& term) override;
  void shared(const Term& term) override;
  void separated(const Term& left, const Term& right) override;
  bool check_model(TheoryContext& context) override;
  void build_model(ModelBuilder& builder) override;
  std::optional<Term> evaluate(const Function& function, TermSpan values) override;
  std::optional<Term> default_value(const Sort& sort) override;
  bool forget() override;

 private:
  struct Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace graft::smt
