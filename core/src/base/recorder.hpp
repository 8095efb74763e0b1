#pragma once

#include <graft/chunks.hpp>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "base/reason.hpp"

namespace graft::core {

/// Writes the trace that docs/guides/replay.md describes. Callbacks are numbered, and only those that do or answer
/// something other than the default appear.
class Recorder {
 public:
  void start(std::ostream& trace);
  /// Whether there was a line to write, with or without a trace.
  [[nodiscard]] bool has_had_calls() const { return has_had_calls_; }
  /// Throws `Error` if the trace could not be written.
  void flush();

  template <class... Words>
  void line(std::string_view command, const Words&... words) {
    has_had_calls_ = true;
    if (trace_ == nullptr) [[likely]]
      return;
    begin_line(command);
    (append(words), ...);
    end_line();
  }

  /// A request to stop, which can come at any moment, has cut a round of callbacks short.
  void note_stop() { line("stopped", callbacks_); }

  /// Runs a callback of the user, and returns its answer.
  template <class Answer, class Callback>
  Answer callback(std::string_view hook, PropagatorId id, const Answer& usual, Callback&& run) {
    if (trace_ == nullptr) [[likely]]
      return run();
    unwritten_call_ = {hook, id};
    ++callbacks_;
    try {
      const Answer answer = run();
      if (!unwritten_call_ || !(answer == usual)) line("return", answer);
      unwritten_call_.reset();
      return answer;
    } catch (...) {
      line("throw");
      throw;
    }
  }

 private:
  void begin_line(std::string_view command);
  void end_line();

  void append(std::string_view word);
  void append(const char* word) { append(std::string_view(word)); }
  void append(const std::string& word) { append(std::string_view(word)); }
  void append(bool flag) { append(flag ? "1" : "0"); }
  void append(std::uint64_t number) { append(std::to_string(number)); }
  void append(double number);
  void append(PropagatorId id) { append(std::uint64_t{static_cast<std::uint32_t>(id)}); }
  void append(Lit lit) { append(to_string(lit)); }
  void append(std::optional<Lit> lit) { append(lit ? to_string(*lit) : "0"); }
  void append(LitSpan literals);
  void append(const ChunkSet& chunks);

  std::ostream* trace_ = nullptr;
  bool has_had_calls_ = false;
  std::string line_;
  std::uint64_t callbacks_ = 0;
  std::optional<std::pair<std::string_view, PropagatorId>> unwritten_call_;
};

}  // namespace graft::core
