#pragma once

#include <graft/arithmetic.hpp>
#include <span>
#include <vector>

#include "index_sets.hpp"

namespace graft::arithmetic {

/// The variables that one reader follows, and those of them that have changed since it last looked.
class Subscription {
 public:
  void add(NumVar var) {
    if (followed_.push(index(var))) changed_.push(index(var));
  }
  void note_change(NumVar var) {
    if (followed_.contains(index(var))) changed_.push(index(var));
  }
  [[nodiscard]] bool empty() const { return followed_.empty(); }
  /// Valid until the next call.
  std::span<const NumVar> take() {
    taken_.clear();
    for (const std::uint32_t var : changed_) taken_.push_back(NumVar{var});
    changed_.clear();
    return taken_;
  }

 private:
  Worklist followed_;
  Worklist changed_;
  std::vector<NumVar> taken_;
};

/// What an `Arithmetic::Watch` holds. `theory` is null once that is destroyed.
struct Reader {
  Arithmetic* theory = nullptr;
  Subscription values;
  Subscription bounds;
};

/// The readers of one theory.
class WatchList {
 public:
  WatchList() = default;
  WatchList(const WatchList&) = delete;
  WatchList& operator=(const WatchList&) = delete;
  ~WatchList() {
    for (Reader* reader : readers_) reader->theory = nullptr;
  }

  void add(Reader& reader) { readers_.push_back(&reader); }
  void remove(Reader& reader) { std::erase(readers_, &reader); }

  void value_changed(NumVar var) {
    for (Reader* reader : readers_) reader->values.note_change(var);
  }
  void bound_changed(NumVar var) {
    for (Reader* reader : readers_) reader->bounds.note_change(var);
  }

 private:
  std::vector<Reader*> readers_;
};

}  // namespace graft::arithmetic
