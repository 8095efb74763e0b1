#include <graft/stack_facade.hpp>

namespace graft {

void StackFacade::on_unobserve(Var var) { stack_.forget(var); }

void StackFacade::notify_assignment(LitSpan literals) {
  stack_.assign(literals);
  announce();
}

void StackFacade::notify_backtrack(const ChunkSet& chunks, LitSpan literals) {
  stack_.backtrack(chunks, literals);
  announce();
}

void StackFacade::rewind(std::size_t levels_kept) {
  stack_.rewind(levels_kept);
  announce();
}

void StackFacade::announce() {
  detail::Calls calls;
  if (stack_.take_pop()) calls.make([&] { pop(stack_.depth()); });
  while (const auto step = stack_.next(view())) {
    if (step->opens_level) calls.make([&] { push(); });
    calls.make([&] { assign(step->literals); });
  }
  calls.rethrow_first_failure();
}

}  // namespace graft
