#include <algorithm>
#include <utility>

#include "player.hpp"

namespace graft::replaying {
namespace {

class StandIn final : public Propagator {
 public:
  StandIn(Player& player, std::uint64_t id, std::string name, Notifications notifications, Role role)
      : Propagator(std::move(name), notifications, role), player_(player), id_(id) {}

  using Propagator::view;

  void notify_assignment(LitSpan /*literals*/) override { act("notify_assignment", {}); }
  void notify_backtrack(const ChunkSet& /*chunks*/, LitSpan /*literals*/) override { act("notify_backtrack", {}); }
  void notify_fixed(LitSpan /*literals*/) override { act("notify_fixed", {}); }
  void notify_sync(SyncPoint /*point*/) override { act("notify_sync", {}); }
  void propagate(PropagationContext& context) override { act("propagate", {.propagation = &context}); }
  void add_clause(LemmaContext& context) override { act("add_clause", {&context, &context}); }
  void explain(Lit literal, ExplanationContext& context) override {
    act("explain", {.explanation = &context, .explained = literal});
  }

  double weight(Lit /*literal*/) override {
    double answer = 1;
    player_.act("weight", id_, {}, [&] { answer = player_.trace().real(); });
    return answer;
  }
  bool check_model(LemmaContext& context) override {
    bool accepted = true;
    player_.act("check_model", id_, {&context, &context}, [&] { accepted = player_.trace().either("1", "0"); });
    return accepted;
  }
  std::optional<Lit> decide(DecisionContext& context) override {
    std::optional<Lit> answer;
    player_.act("decide", id_, {.decision = &context}, [&] {
      if (!player_.trace().accept("0")) answer = player_.trace().literal();
    });
    return answer;
  }
  Lit choose_sign(Lit proposed) override {
    player_.act("choose_sign", id_, {}, [&] { proposed = player_.trace().literal(); });
    return proposed;
  }

 private:
  void act(std::string_view hook, const Contexts& contexts) {
    player_.act(hook, id_, contexts, [this] { player_.trace().number(); });
  }

  Player& player_;
  std::uint64_t id_;
};

}  // namespace

bool ask_for_chunks(const Propagator& stand_in, LitSpan literals) {
  const View& view = static_cast<const StandIn&>(stand_in).view();
  if (!std::ranges::all_of(literals, [&](Lit lit) { return view.is_assigned(lit); })) return false;
  static_cast<void>(view.chunks(literals));
  return true;
}

std::unique_ptr<Propagator> make_stand_in(Player& player, std::uint64_t id, std::string name,
                                          Notifications notifications, Role role) {
  return std::make_unique<StandIn>(player, id, std::move(name), notifications, role);
}

}  // namespace graft::replaying
