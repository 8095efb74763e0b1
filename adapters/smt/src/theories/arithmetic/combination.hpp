#pragma once

#include <deque>
#include <optional>
#include <unordered_map>
#include <vector>

#include "theories/arithmetic/sharing.hpp"
#include "theories/equality/euf_binding.hpp"

namespace graft::smt {

/// Model-based theory combination (de Moura and Bjorner, 2008), without a stack.
///
/// An equality between theories is a literal like any other, so undo needs nothing new. Such a literal is made only
/// where the two candidate models cannot be joined: where a function would have two results at the same values.
///
/// Invariant: the filed points with the same arguments have the same result. A point is taken out when a value or a
/// class in it changes, so a final check costs what has changed since the last.
class Combination final : public Propagator {
 public:
  /// Attaches itself, after both theories.
  Combination(Engine& engine, NumberRewriter& rewriter, EufBinding& euf, ArithmeticBinding& arithmetic,
              const SharingDemand& demand);

  Sharing& sharing() { return sharing_; }
  [[nodiscard]] const Sharing& sharing() const { return sharing_; }

  /// For each application with a number among its arguments or as its result.
  void add_application(TermId application);
  /// Among the terms given here, those with the same value will be exactly those in the same class.
  void arrange(TermId term);
  /// Follows the values of the terms that have become shared or anchors.
  void follow_shared_terms();

  /// The largest number up to `limit` that, as the infinitesimal, surely keeps the order of all shared terms.
  [[nodiscard]] Rational order_keeping_delta(Rational limit) const;
  /// The shared terms and the numerals of one sort, by rising value.
  [[nodiscard]] std::vector<std::pair<DeltaValue, TermId>> by_value(SortId sort) const;

  void propagate(PropagationContext& context) override;
  bool check_model(LemmaContext& context) override;
  std::optional<Lit> decide(DecisionContext& context) override;

 private:
  /// `arrange` needs equal values to mean equal classes, and the reverse. Each of those says that a map is a
  /// function, so it is checked like an application: one from values to classes, and one from classes to values.
  enum class Shape : std::uint8_t { application, value_to_class, class_to_value };

  /// A function at one tuple of arguments.
  struct Point {
    TermId term;
    Shape shape;
    bool filed = false;
    std::uint32_t position = 0;  // in its bucket
    std::uint64_t hash = 0;
  };

  /// What a term will be in the model: a number, or else a class.
  struct Key {
    DeltaValue value{};
    std::optional<Euf::Term> root{};

    friend bool operator==(const Key&, const Key&) = default;
  };

  void add_point(TermId term, Shape shape, IdSpan arguments);
  void invalidate(Euf::Term node);
  [[nodiscard]] Key class_key(TermId term) const;
  [[nodiscard]] Key key(TermId term) const;
  /// Like `key`, but an anchor too goes by its value.
  [[nodiscard]] Key value_key(TermId term) const;
  void list_arguments(const Point& point, std::vector<Key>& keys) const;
  [[nodiscard]] Key result(const Point& point) const;
  [[nodiscard]] std::uint64_t function(const Point& point) const;
  [[nodiscard]] std::optional<TermId> file(std::uint32_t number);
  void blame(const Point& point, TermId rival);
  bool propose_all();
  bool propose(TermId left, TermId right);

  Engine& engine_;
  TermStore& terms_;
  NumberRewriter& rewriter_;
  EufBinding& euf_;
  ArithmeticBinding& arithmetic_;
  Sharing sharing_;
  Euf::Watch classes_;
  std::optional<Euf::Watch> anchor_classes_;
  LeafWatch values_;
  std::size_t num_followed_ = 0;
  std::size_t num_anchors_ = 0;
  std::unordered_map<TermId, std::vector<Euf::Term>> sums_over_leaf_;
  TermSet arranged_;

  std::vector<Point> points_;
  std::vector<std::vector<std::uint32_t>> points_by_node_;
  std::vector<std::uint32_t> pending_;
  std::unordered_map<std::uint64_t, std::vector<std::uint32_t>> buckets_;
  std::vector<Key> own_keys_;
  std::vector<Key> other_keys_;
  std::vector<std::pair<TermId, TermId>> proposals_;
  std::deque<Lit> wishes_;  // each is tried once
};

}  // namespace graft::smt
