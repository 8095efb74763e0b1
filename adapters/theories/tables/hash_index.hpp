#pragma once

#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

namespace graft::tables {

/// Spreads a key over the low bits, which pick the place in a `HashIndex`.
constexpr std::uint32_t mix(std::uint64_t key) {
  constexpr std::uint64_t multiplier = 0x9E3779B97F4A7C15ULL;
  key *= multiplier;
  return static_cast<std::uint32_t>((key ^ key >> 32U) * multiplier >> 32U);
}

/// Finds the numbers of things that are stored elsewhere, by open addressing. Reading a script is mostly such
/// look-ups, and the nodes of `std::unordered_map` cost it a fifth of its time. Growing is one sequential pass,
/// where the map misses the cache at each node.
class HashIndex {
 public:
  /// The number with this hash for which `matches(number)` holds, or else the one that `create()` returns.
  template <class Matches, class Create>
  std::uint32_t find_or_add(std::uint32_t hash, Matches matches, Create create) {
    if (2 * count_ >= slots_.size()) grow();
    std::size_t place = first_place(hash);
    for (; slots_[place].number != vacant; place = next_place(place)) {
      if (slots_[place].hash == hash && matches(slots_[place].number)) return slots_[place].number;
    }
    slots_[place] = {hash, create()};
    ++count_;
    return slots_[place].number;
  }

  template <class Matches>
  [[nodiscard]] bool contains(std::uint32_t hash, Matches matches) const {
    for (std::size_t place = first_place(hash); slots_[place].number != vacant; place = next_place(place)) {
      if (slots_[place].hash == hash && matches(slots_[place].number)) return true;
    }
    return false;
  }

 private:
  static constexpr std::uint32_t vacant = std::numeric_limits<std::uint32_t>::max();

  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t number = vacant;
  };

  [[nodiscard]] std::size_t first_place(std::uint32_t hash) const { return hash & (slots_.size() - 1); }
  [[nodiscard]] std::size_t next_place(std::size_t place) const { return (place + 1) & (slots_.size() - 1); }

  void grow() {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (slot.number == vacant) continue;
      std::size_t place = first_place(slot.hash);
      while (slots_[place].number != vacant) place = next_place(place);
      slots_[place] = slot;
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(256);
  std::size_t count_ = 0;
};

}  // namespace graft::tables
