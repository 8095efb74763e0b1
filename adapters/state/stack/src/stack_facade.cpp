#include <graft/stack_facade.hpp>

namespace graft {

void StackFacade::on_unobserve(Var var) { stack_.forget(var); }

void StackFacade::notify_assignment(LitSpan literals) {
  stack_.assign(literals);
  announce(false);
}

void StackFacade::notify_backtrack(const ChunkSet& chunks, LitSpan literals) {
  const std::size_t depth = stack_.depth();
  stack_.backtrack(chunks, literals);
  announce(stack_.depth() < depth);
}

void StackFacade::rewind(std::size_t levels_kept) {
  const bool pops = levels_kept < stack_.depth();
  stack_.rewind(levels_kept);
  announce(pops);
}

void StackFacade::announce(bool pop_first) {
  detail::Calls calls;
  if (pop_first) calls.make([&] { pop(stack_.depth()); });
  while (const auto step = stack_.next(view())) {
    if (step->opens_level) calls.make([&] { push(); });
    calls.make([&] { assign(step->literals); });
  }
  calls.rethrow_first_failure();
}

}  // namespace graft
