#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <span>
#include <utility>
#include <vector>

// Geometry in floating point. It only proposes points and directions: a rounding error can make a proposal useless,
// but never an answer wrong.

namespace graft::arithmetic {

using Vector = std::vector<double>;

/// `low <= factors . y <= high`. An end may be infinite.
struct Slab {
  std::vector<std::pair<std::size_t, double>> factors;  ///< By coordinate.
  double low = 0;
  double high = 0;

  [[nodiscard]] double at(const Vector& point) const {
    double sum = 0;
    for (const auto& [coordinate, factor] : factors) sum += factor * point[coordinate];
    return sum;
  }
};

/// The points y with `|R (y - center)| <= 1`, for an upper triangular R.
struct Ellipsoid {
  Vector center;
  std::vector<Vector> columns;  ///< Of R.
};

/// The Dikin ellipsoid at the analytic centre of a bounded polytope: it lies inside, and has about its shape.
/// `start` must be strictly inside. Adds the number of multiplications to `work`.
[[nodiscard]] Ellipsoid inscribe_ellipsoid(std::span<const Slab> slabs, Vector start, std::uint64_t& work);

/// A basis of the integer points that suits an ellipsoid, by the reduction of Lenstra, Lenstra and Lovász.
///
/// In this basis the ellipsoid is nearly a box. So rounding its centre tends to stay inside, and the last
/// coordinates are those in which it is thinnest: splitting on them leaves few cases (Lenstra 1983).
class ReducedLattice {
 public:
  /// The first `num_rationals` coordinates are continuous, and stay as they are.
  ReducedLattice(Ellipsoid ellipsoid, std::size_t num_rationals, std::uint64_t& work);

  /// A coordinate of the new basis, as a form in the old ones with whole factors.
  [[nodiscard]] const Vector& direction(std::size_t coordinate) const { return dual_[coordinate]; }
  /// One step along that coordinate, in the old ones.
  [[nodiscard]] const Vector& step(std::size_t coordinate) const { return basis_[coordinate]; }
  /// About how far the ellipsoid reaches along it, once the later coordinates are chosen.
  [[nodiscard]] double radius(std::size_t coordinate) const;
  /// A lattice point near the centre, by Babai's rounding with each step disturbed by up to `noise`.
  [[nodiscard]] Vector round_center(double noise, std::minstd_rand& random) const;

 private:
  bool shorten(std::size_t k, std::size_t by);
  void swap_with_previous(std::size_t k);

  std::size_t num_rationals_;
  std::vector<Vector> columns_;  // Of R, in the new basis.
  std::vector<Vector> basis_;
  std::vector<Vector> dual_;  // The rows of the inverse of `basis_`.
  Vector center_;             // In the new basis.
};

}  // namespace graft::arithmetic
