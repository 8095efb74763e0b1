#pragma once

#include <cstdint>
#include <functional>
#include <graft/literal.hpp>
#include <vector>

namespace graft::state {

/// Facts, each filed under all its premises. A fact knows its place in every file, so it leaves them all at once
/// and no file holds a stale entry.
class Ledger {
 public:
  struct Place {
    Lit premise;
    std::uint32_t position;
  };
  struct Fact {
    std::vector<Place> places;
    std::function<void()> take_back;
    double cost = 0;
  };

  /// `premises` has no repeats.
  void add(LitSpan premises, std::function<void()> take_back, double cost);
  [[nodiscard]] bool has_fact_on(Lit premise) const {
    return premise.index() < files_.size() && !files_[premise.index()].entries.empty();
  }
  /// Removes one of the facts that rest on `premise`, and hands it out.
  Fact remove_fact_on(Lit premise);

  [[nodiscard]] double cost_on(Lit premise) const {
    return has_fact_on(premise) ? files_[premise.index()].cost : 0;
  }
  [[nodiscard]] std::size_t size() const { return facts_.size() - free_.size(); }

 private:
  struct Entry {
    std::uint32_t fact;
    std::uint32_t place;
  };
  struct File {
    std::vector<Entry> entries;
    double cost = 0;
  };

  std::vector<File> files_;  // By literal.
  std::vector<Fact> facts_;
  std::vector<std::uint32_t> free_;
};

}  // namespace graft::state
