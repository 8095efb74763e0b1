#pragma once

#include <graft/smt/term.hpp>
#include <utility>
#include <vector>

namespace graft::smt::smtlib {

/// Walks from `root` down without recursion, as terms may be nested millions deep. `enter(term)` is called for each
/// occurrence, and tells whether to go into the term. If so, `leave(term)` is called after its arguments.
template <class Enter, class Leave>
void walk(const Term& root, Enter enter, Leave leave) {
  struct Frame {
    Term term;
    std::size_t arity;
    std::size_t next = 0;
  };
  std::vector<Frame> frames;
  const auto visit = [&](Term term) {
    if (!enter(std::as_const(term))) return;
    const std::size_t arity = term.num_arguments();
    frames.push_back({std::move(term), arity});
  };
  for (visit(root); !frames.empty();) {
    Frame& frame = frames.back();
    if (frame.next < frame.arity) {
      visit(frame.term[frame.next++]);
    } else {
      leave(std::as_const(frame.term));
      frames.pop_back();
    }
  }
}

}  // namespace graft::smt::smtlib
