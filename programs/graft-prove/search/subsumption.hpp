#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "logic/literal.hpp"
#include "logic/matcher.hpp"

namespace graft::prover {

/// What one clause does to another.
struct Subsumption {
  enum class Kind : std::uint8_t {
    none,
    subsumes,  ///< An instance of it is a sub-multiset of the other.
    cuts       ///< An instance of it is a subset of the other with `literal` negated, so that literal can go.
  };

  Kind kind = Kind::none;
  std::uint32_t literal = 0;
};

/// Decides subsumption and subsumption resolution between two clauses. The problem is NP-complete, so a test that
/// takes too long answers `none`, which is always safe.
class SubsumptionTest {
 public:
  explicit SubsumptionTest(TermBank& terms) : budget_(terms.budget()), matcher_(terms) {}

  Subsumption run(const Literals& general, const Literals& special);
  /// Whether the clauses are equal up to the names of their variables.
  bool are_variants(const Literals& left, const Literals& right);

 private:
  /// A way to match one general literal, taken alone.
  struct Option {
    std::uint32_t target;
    bool swapped;
    bool negated;
  };
  /// A general literal, and its range in `options_`.
  struct Row {
    const Term* atom;
    std::uint32_t first;
    std::uint32_t last;
  };

  bool match(const Term* general, const Term* special, bool swapped);
  bool add_row(const Literal& literal);
  bool search(std::size_t row, std::optional<std::uint32_t> cut);

  Budget& budget_;
  Matcher matcher_;
  const Literals* special_ = nullptr;
  std::vector<Option> options_;
  std::vector<Row> rows_;
  std::vector<std::uint8_t> taken_;
  std::size_t rows_needing_cut_ = 0;
  std::size_t steps_left_ = 0;
};

}  // namespace graft::prover
