#include "solver_kinds.hpp"

namespace graft {
namespace {

using Head = std::string_view;

/// Each line has only numbers and `d`, and ends in 0. The end of `head` may cut the last one.
bool is_text_proof(Head head) {
  if (head.find_first_not_of("0123456789-d \n") != Head::npos || head.find('\n') == Head::npos) return false;
  for (std::size_t end = head.find('\n'); end != Head::npos; end = head.find('\n')) {
    const Head line = head.substr(0, end);
    if (line != "0" && !line.ends_with(" 0")) return false;
    head.remove_prefix(end + 1);
  }
  return true;
}

/// A step starts with `a` or `d`, and ends in a zero byte. The empty clause alone reads as "a" in UTF-16.
bool is_binary_proof(Head head) {
  return head == "a" || ((head[0] == 'a' || head[0] == 'd') && head.find('\0') != Head::npos);
}

}  // namespace

constexpr OutputKind proof_kind{"a proof", [](Head head) { return is_text_proof(head) || is_binary_proof(head); }};
constexpr OutputKind trace_kind{"a trace", [](Head head) { return head.starts_with("graft-trace "); }};
constexpr OutputKind lemmas_kind{"a list of lemmas", [](Head head) { return head.starts_with(lemmas_comment); }};

}  // namespace graft
