#include "mirror.hpp"

#include <utility>

namespace graft::fuzz {

Mirror::Mirror(Session& session, std::string name, Notifications notifications, Role role)
    : Propagator(std::move(name), notifications, role),
      session_(session),
      exact_(notifications == Notifications::exact),
      monitor_(role == Role::monitor) {}

Mirror::Callback::Callback(const Mirror& mirror, std::string_view hook, LitSpan literals)
    : session_(mirror.session_) {
  session_.note(mirror.name(), hook, literals);
  require(session_.searching, "a hook ran outside solve and propagate");
  require(mirror.attached(), "a hook of a detached propagator ran");
  require(!std::exchange(session_.in_callback, true), "two hooks nested");
}

void Mirror::subscribe(Var var) {
  session_.note(name(), "observe", {var});
  observe(var);
  if (var.index() >= entries_.size()) entries_.resize(var.index() + 1);
  entries_[var.index()].observed = true;
}

void Mirror::unsubscribe(Var var) {
  session_.note(name(), "unobserve", {var});
  unobserve(var);
  if (var.index() < entries_.size()) entries_[var.index()] = {};
}

Mirror::Entry& Mirror::entry_of(Lit lit) {
  require(observes(lit.var()), "heard of an unobserved variable:", {lit});
  return entries_[lit.var().index()];
}

void Mirror::notify_assignment(LitSpan literals) {
  const Callback callback(*this, "notify_assignment", literals);
  for (const Lit lit : literals) {
    Entry& entry = entry_of(lit);
    require(!entry.announced, "announced a variable twice:", {lit});
    require(view().is_true(lit), "announced a literal that is not true:", {lit});
    entry.announced = lit;
    entry.filed_under = view().chunks({lit});
    require(entry.filed_under.empty() == view().is_fixed(lit), "exactly the fixed literals have no chunks:", {lit});
  }
  meddle();
  session_.maybe_throw();
}

void Mirror::notify_backtrack(const ChunkSet& chunks, LitSpan literals) {
  const Callback callback(*this, "notify_backtrack", literals);
  if (exact_) check_filed_state(chunks, literals);
  for (const Lit lit : literals) {
    Entry& entry = entry_of(lit);
    require(entry.announced == lit, "took back a literal that was not announced:", {lit});
    require(!entry.reported_fixed, "took back a fixed literal:", {lit});
    require(exact_ || expects_replays_ || !view().is_true(lit),
            "a net notification took back a true literal:", {lit});
    entry.announced.reset();
  }
  meddle();
  session_.maybe_throw();
}

void Mirror::check_filed_state(const ChunkSet& chunks, LitSpan literals) const {
  for (const Entry& entry : entries_) {
    if (!entry.announced) continue;
    const Lit lit = *entry.announced;
    if (contains(literals, lit)) {
      require(entry.filed_under.intersects(chunks), "undone without any chunk that it was announced in:", {lit});
    } else if (!view().is_fixed(lit)) {
      require(!entry.filed_under.intersects(chunks), "outlived a chunk that it was announced in:", {lit});
    }
  }
}

void Mirror::notify_fixed(LitSpan literals) {
  const Callback callback(*this, "notify_fixed", literals);
  for (const Lit lit : literals) {
    Entry& entry = entry_of(lit);
    require(entry.announced == lit, "fixed a literal that was not announced:", {lit});
    require(!std::exchange(entry.reported_fixed, true), "reported a fixed literal twice:", {lit});
    require(view().is_fixed(lit), "reported a literal as fixed that is not:", {lit});
  }
  meddle();
  session_.maybe_throw();
}

void Mirror::notify_sync(SyncPoint point) {
  const Callback callback(*this, "notify_sync");
  require(monitor_, "a theory heard of a sync point");
  check_mirror(view());
  if (point == SyncPoint::decision && session_.prank(session_.prank_rate)) session_.meddle(/*may_detach=*/true);
  session_.maybe_throw();
}

void Mirror::check_mirror(const View& assignment) const {
  for (std::uint32_t index = 0; index < entries_.size(); ++index) {
    const Entry& entry = entries_[index];
    if (!entry.observed) continue;
    const Lit lit = entry.announced.value_or(Var(index));
    require(assignment.value(lit) == (entry.announced ? Value::is_true : Value::unassigned),
            "the mirror rule fails for", {lit});
    require(assignment.is_fixed(lit) == entry.reported_fixed, "a fixed literal was not reported:", {lit});
  }
}

bool Mirror::meddle(bool in_repair) {
  // A monitor's notifications may come after the answer is settled.
  if (monitor_ || !session_.prank(session_.prank_rate)) return true;
  std::vector<Value> before;
  for (std::uint32_t index = 0; index < view().num_vars(); ++index) before.push_back(view().value(Var(index)));
  session_.meddle(/*may_detach=*/!in_repair);
  if (!attached()) return false;
  for (std::uint32_t index = 0; index < before.size(); ++index) {
    require(view().value(Var(index)) == before[index], "a value changed under a callback:", {Var(index)});
  }
  return true;
}

}  // namespace graft::fuzz
