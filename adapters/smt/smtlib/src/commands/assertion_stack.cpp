#include "commands/assertion_stack.hpp"

#include "refusal.hpp"

namespace graft::smt::smtlib {

void AssertionStack::open_base() {
  if (scopes_.empty()) open_scope();
}

void AssertionStack::add(Assertion assertion) {
  if (assertion.name.empty()) {
    context_.add(assertion.formula);
  } else {
    context_.add_tracked(assertion.formula);
  }
  assertion.level = level_;
  if (noted_.empty() || !assertion.name.empty() || !assertion.text.empty()) noted_.push_back(std::move(assertion));
}

void AssertionStack::push(std::uint64_t count) {
  if (level_ + count < level_) throw Refusal("there are more than 2^64 levels");
  level_ += count;
  if (count > 0) open_scope();
}

std::uint64_t AssertionStack::level_after_pop(std::uint64_t count) {
  if (lost_push_ && count > 0) {  // from here on, the levels are not those that the script means
    has_surplus_ = true;
    incomplete_from_ = 0;
  }
  if (count > level_) {
    throw Refusal("cannot pop " + std::to_string(count) + " of " + std::to_string(level_) + " pushed levels");
  }
  return level_ - count;
}

void AssertionStack::pop_to(std::uint64_t level) {
  level_ = level;
  while (!noted_.empty() && noted_.back().level > level) noted_.pop_back();
  if (incomplete_from_ > level) incomplete_from_.reset();
  std::size_t kept = scopes_.size();
  while (kept > 0 && scopes_[kept - 1].level > level) --kept;
  close_scopes(kept);
  if (level > (scopes_.empty() ? 0 : scopes_.back().level)) open_scope();
}

void AssertionStack::clear() {
  level_ = 0;
  noted_.clear();
  incomplete_from_.reset();
  has_surplus_ = lost_push_ = false;
  close_scopes(0);
}

void AssertionStack::check_scopes() const {
  if (!scopes_.empty() && context_.num_scopes() <= scopes_.back().below) {
    throw UsageError("run: a scope of the script was popped from its context");
  }
}

void AssertionStack::lose(Effects effects) {
  if (effects.adds && !incomplete_from_) incomplete_from_ = level_;
  has_surplus_ = has_surplus_ || effects.removes;
  lost_push_ = lost_push_ || effects.pushes;
}

void AssertionStack::open_scope() {
  const std::size_t below = context_.num_scopes();
  context_.push();
  scopes_.push_back({level_, below});
}

void AssertionStack::close_scopes(std::size_t kept) {
  if (kept == scopes_.size()) return;
  const std::size_t below = scopes_[kept].below;
  scopes_.resize(kept);
  if (context_.num_scopes() > below) context_.pop(context_.num_scopes() - below);
}

}  // namespace graft::smt::smtlib
