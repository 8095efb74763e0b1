#include "base/recorder.hpp"

#include <array>
#include <charconv>
#include <graft/errors.hpp>
#include <ostream>

namespace graft::core {

void Recorder::start(std::ostream& trace) {
  trace_ = &trace;
  line("graft-trace", std::uint64_t{3});
}

void Recorder::flush() {
  if (trace_ != nullptr && !trace_->flush()) throw Error("the trace could not be written");
}

void Recorder::begin_line(std::string_view command) {
  if (const auto call = std::exchange(unwritten_call_, std::nullopt))
    line("call", callbacks_, call->first, call->second);
  line_ = command;
}

void Recorder::end_line() {
  line_ += '\n';
  trace_->write(line_.data(), static_cast<std::streamsize>(line_.size()));
}

void Recorder::append(std::string_view word) {
  // A propagator's name must not be able to start a line of its own.
  line_ += ' ';
  for (const char c : word) line_ += static_cast<unsigned char>(c) < ' ' ? '?' : c;
}

void Recorder::append(double number) {
  std::array<char, 32> text{};
  const char* const end = std::to_chars(text.data(), text.data() + text.size(), number).ptr;
  append(std::string_view(text.data(), static_cast<std::size_t>(end - text.data())));
}

void Recorder::append(LitSpan literals) {
  for (const Lit lit : literals) append(lit);
}

void Recorder::append(const ChunkSet& chunks) {
  for (const Chunk chunk : chunks) append(std::uint64_t{index(chunk)});
}

}  // namespace graft::core
