#include <graft/stack_facade.hpp>

namespace graft {

void StackFacade::unobserve(Var var) {
  Propagator::unobserve(var);
  stack_.forget(var);
}

void StackFacade::notify_assignment(LitSpan literals) {
  stack_.assign(literals);
  announce();
}

void StackFacade::notify_backtrack(const ChunkSet& chunks, LitSpan literals) {
  const std::size_t depth = stack_.depth();
  stack_.backtrack(chunks, literals);
  if (stack_.depth() < depth) pop(stack_.depth());
  announce();
}

void StackFacade::rewind(std::size_t levels_kept) {
  if (levels_kept < stack_.depth()) {
    stack_.rewind(levels_kept);
    pop(levels_kept);
  }
  announce();
}

void StackFacade::announce() {
  while (const auto step = stack_.next(view())) {
    if (step->opens_level) push();
    assign(step->literals);
  }
}

}  // namespace graft
