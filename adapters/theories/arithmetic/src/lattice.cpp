#include "lattice.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace graft::arithmetic {
namespace {

double dot(const Vector& left, const Vector& right) {
  return std::transform_reduce(left.begin(), left.end(), right.begin(), 0.0);
}

void add_multiple(Vector& target, double factor, const Vector& source) {
  for (std::size_t i = 0; i < target.size(); ++i) target[i] += factor * source[i];
}

// The triangular factor of a QR decomposition, by modified Gram-Schmidt. Unlike the normal equations, that does not
// square the condition number, which is large wherever the lattice matters.
std::vector<Vector> triangulate(std::vector<Vector> columns) {
  std::vector<Vector> triangle(columns.size(), Vector(columns.size()));
  for (std::size_t k = 0; k < columns.size(); ++k) {
    const double length = std::max(std::sqrt(dot(columns[k], columns[k])), 1e-100);
    triangle[k][k] = length;
    for (double& entry : columns[k]) entry /= length;
    for (std::size_t later = k + 1; later < columns.size(); ++later) {
      triangle[later][k] = dot(columns[k], columns[later]);
      if (triangle[later][k] != 0) add_multiple(columns[later], -triangle[later][k], columns[k]);
    }
  }
  return triangle;
}

// The Newton step for the logarithmic barrier is a problem of least squares. This is its triangular form, with the
// right side as a last column.
std::vector<Vector> newton_system(std::span<const Slab> slabs, const Vector& point) {
  std::vector<Vector> columns(point.size() + 1, Vector(slabs.size()));
  for (std::size_t row = 0; row < slabs.size(); ++row) {
    const double value = slabs[row].at(point);
    const double up = 1 / (value - slabs[row].low);
    const double down = 1 / (slabs[row].high - value);
    const double weight = std::hypot(up, down);
    for (const auto& [coordinate, factor] : slabs[row].factors) columns[coordinate][row] = weight * factor;
    columns.back()[row] = (up - down) / weight;
  }
  return triangulate(std::move(columns));
}

// How far along `step` the barrier is least, by bisection on its slope.
double line_search(std::span<const Slab> slabs, const Vector& point, const Vector& step) {
  Vector rates;  // For each end: the share of its slack that one step uses up.
  for (const Slab& slab : slabs) {
    const double value = slab.at(point);
    const double rate = slab.at(step);
    rates.push_back(rate / (slab.high - value));
    rates.push_back(rate / (slab.low - value));
  }
  double near = 0;
  double far = 1 / *std::ranges::max_element(rates);
  for (int halving = 0; halving < 20; ++halving) {
    const double middle = (near + far) / 2;
    double slope = 0;
    for (const double rate : rates) slope += rate / (1 - middle * rate);
    (slope < 0 ? near : far) = middle;
  }
  return near;
}

}  // namespace

Ellipsoid inscribe_ellipsoid(std::span<const Slab> slabs, Vector start, std::uint64_t& work) {
  constexpr int most_steps = 40;
  constexpr double near_enough = 0.25;
  const std::size_t size = start.size();
  for (int steps = 0;; ++steps) {
    std::vector<Vector> columns = newton_system(slabs, start);
    work += slabs.size() * size * size;
    Vector step = std::move(columns.back());
    columns.pop_back();
    step.pop_back();
    for (Vector& column : columns) column.pop_back();
    if (steps == most_steps || !(dot(step, step) > near_enough)) return {std::move(start), std::move(columns)};
    for (std::size_t k = size; k-- > 0;) {
      const double solved = step[k] / columns[k][k];
      add_multiple(step, -solved, columns[k]);
      step[k] = solved;
    }
    add_multiple(start, line_search(slabs, start, step), step);
  }
}

ReducedLattice::ReducedLattice(Ellipsoid ellipsoid, std::size_t num_rationals, std::uint64_t& work)
    : num_rationals_(num_rationals), columns_(std::move(ellipsoid.columns)), center_(std::move(ellipsoid.center)) {
  constexpr double lovasz = 0.9;
  const std::size_t size = columns_.size();
  basis_.assign(size, Vector(size));
  for (std::size_t k = 0; k < size; ++k) basis_[k][k] = 1;
  dual_ = basis_;

  // The limit guards against rounding errors, which can keep the loop from ending.
  std::size_t swaps_left = 100 * size * size;
  for (std::size_t k = num_rationals + 1; k < size && swaps_left > 0;) {
    if (!shorten(k, k - 1)) return;
    work += 8 * size;
    if (std::hypot(columns_[k][k], columns_[k][k - 1]) < lovasz * std::abs(columns_[k - 1][k - 1])) {
      swap_with_previous(k);
      --swaps_left;
      k = std::max(k - 1, num_rationals + 1);
      continue;
    }
    for (std::size_t by = k - 1; by-- > num_rationals;) {
      if (!shorten(k, by)) return;
    }
    work += k * size / 2;
    ++k;
  }
}

// Takes the nearest multiple of an earlier basis vector off a later one. Returns false, and changes nothing, if the
// whole numbers in the basis could lose digits.
bool ReducedLattice::shorten(std::size_t k, std::size_t by) {
  constexpr double exact_range = 0x1p50;
  const double ratio = columns_[k][by] / columns_[by][by];
  if (std::abs(ratio) <= 0.51) return true;
  const double times = std::round(ratio);
  const auto fits = [&](const Vector& target, const Vector& source) {
    return dot(target, target) + times * times * dot(source, source) < exact_range * exact_range;
  };
  if (!fits(basis_[k], basis_[by]) || !fits(dual_[by], dual_[k])) return false;
  add_multiple(columns_[k], -times, columns_[by]);
  add_multiple(basis_[k], -times, basis_[by]);
  add_multiple(dual_[by], times, dual_[k]);
  center_[by] += times * center_[k];
  return true;
}

// A Givens rotation makes R triangular again.
void ReducedLattice::swap_with_previous(std::size_t k) {
  std::swap(columns_[k], columns_[k - 1]);
  std::swap(basis_[k], basis_[k - 1]);
  std::swap(dual_[k], dual_[k - 1]);
  std::swap(center_[k], center_[k - 1]);
  const double length = std::hypot(columns_[k - 1][k - 1], columns_[k - 1][k]);
  const double cosine = columns_[k - 1][k - 1] / length;
  const double sine = columns_[k - 1][k] / length;
  for (Vector& column : std::span(columns_).subspan(k - 1)) {
    const double upper = column[k - 1];
    column[k - 1] = cosine * upper + sine * column[k];
    column[k] = cosine * column[k] - sine * upper;
  }
  columns_[k - 1][k] = 0;
}

double ReducedLattice::radius(std::size_t coordinate) const {
  return 1 / std::abs(columns_[coordinate][coordinate]);
}

Vector ReducedLattice::round_center(double noise, std::minstd_rand& random) const {
  Vector point(columns_.size());
  Vector error(columns_.size());  // R times the way from the centre, for the coordinates chosen so far.
  for (std::size_t k = columns_.size(); k-- > 0;) {
    double chosen = center_[k] - error[k] / columns_[k][k];
    if (k >= num_rationals_) {
      const double shake = 2 * static_cast<double>(random()) / std::minstd_rand::max() - 1;
      chosen = std::round(chosen + noise * shake * std::min(1.0, radius(k)));
    }
    add_multiple(error, chosen - center_[k], columns_[k]);
    add_multiple(point, chosen, basis_[k]);
  }
  return point;
}

}  // namespace graft::arithmetic
