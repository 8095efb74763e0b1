#pragma once

#include <cstdint>
#include <optional>
#include <random>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "lattice.hpp"
#include "simplex.hpp"

namespace graft::arithmetic {

/// The polytope of the structural variables near one of them, with all others held at their values. It links the
/// exact state of the simplex with the geometry of lattice.hpp, for one final check.
class Neighborhood {
 public:
  /// Takes the variables that bounded terms link to `var`, nearest first, as far as dense matrices allow.
  Neighborhood(const BoundTable& bounds, Simplex& simplex, Term var);

  /// About how many multiplications `reduce` will take.
  [[nodiscard]] std::uint64_t cost() const;
  /// Finds a lattice basis for the part of the polytope within `reach` of the current values.
  void reduce(double reach, std::uint64_t& work);
  /// Tries to move to a point near the centre at which the integer variables are integers.
  [[nodiscard]] bool move_to_lattice_point(std::minstd_rand& random, std::uint64_t& work);
  /// Sums of integer variables, those along which the polytope is thinnest first. If they all have integer values,
  /// so have the variables.
  [[nodiscard]] std::vector<Sum> directions() const;

 private:
  /// A variable or a slack, as a sum of the coordinates less a constant.
  struct Row {
    Term term;
    Sum form;
  };

  void choose_coordinates();
  void adopt_basis();
  /// Returns whether doubles are fine enough to tell the slabs' ends from the next integers.
  bool measure(double reach);
  bool add_slab(const Row& row, double reach);
  [[nodiscard]] bool move_to(const Vector& point);
  [[nodiscard]] Sum direction(std::size_t coordinate) const;

  const BoundTable& bounds_;
  Simplex& simplex_;
  std::vector<Term> vars_;
  std::vector<Term> slacks_;
  bool is_whole_ = true;
  std::vector<Row> rows_;         // Those of `vars_` come first.
  std::vector<Sum> definitions_;  // By coordinate, rational ones first: a sum of structural variables.
  std::size_t num_rationals_ = 0;
  // Coordinates are counted from the floor of the current values, so that large values cost no precision.
  std::vector<DeltaValue> fractions_;
  Vector start_;
  std::vector<Slab> slabs_;
  std::optional<ReducedLattice> lattice_;
};

}  // namespace graft::arithmetic
