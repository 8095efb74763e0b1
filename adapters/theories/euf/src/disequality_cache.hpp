#pragma once

#include <bit>
#include <utility>
#include <vector>

#include "atoms.hpp"

namespace graft::euf {

/// For a pair of classes, a false equality between them. This is a cache whose entries are checked when they are
/// read, so nothing is ever taken back. An entry that is lost costs an implication, never a conflict.
class DisequalityCache {
 public:
  DisequalityCache(const Atoms& atoms, const CongruenceClosure& closure) : atoms_(atoms), closure_(closure) {}

  /// Keeps the cache sparse as atoms are added.
  void grow() {
    if (slots_.size() >= 2 * atoms_.size()) return;
    const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(std::bit_ceil(4 * atoms_.size())));
    for (const Slot& slot : old) slots_[slot.hash & (slots_.size() - 1)] = slot;
  }

  [[nodiscard]] AtomId find(ClassId left_class, ClassId right_class) const {
    const std::uint64_t key = pair_key(left_class, right_class);
    const Slot& slot = slots_[hash(key) & (slots_.size() - 1)];
    if (slot.hash != hash(key) || slot.atom == no_atom) return no_atom;
    const Atom& atom = atoms_[slot.atom];
    const bool holds = atom.value == Value::is_false &&
                       pair_key(closure_.class_of(atom.left), closure_.class_of(atom.right)) == key;
    return holds ? slot.atom : no_atom;
  }

  /// Returns whether the classes were not yet known to differ.
  bool record(ClassId left_class, ClassId right_class, AtomId atom) {
    if (find(left_class, right_class) != no_atom) return false;
    const std::uint32_t code = hash(pair_key(left_class, right_class));
    slots_[code & (slots_.size() - 1)] = {code, atom};
    return true;
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    AtomId atom = no_atom;
  };

  static std::uint32_t hash(std::uint64_t key) { return static_cast<std::uint32_t>(mix(0, key ^ key >> 29U)); }

  const Atoms& atoms_;
  const CongruenceClosure& closure_;
  std::vector<Slot> slots_{1};
};

}  // namespace graft::euf
