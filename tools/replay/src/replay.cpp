#include <graft/replay.hpp>

#include "player.hpp"

namespace graft {

Replay replay(TextInput trace, const std::function<bool()>& should_stop) {
  replaying::TraceReader reader(trace);
  if (reader.command() != "graft-trace") reader.fail("this is not a trace: it must start with 'graft-trace 1'");
  if (const std::uint64_t version = reader.number(); version != 1) {
    reader.fail("this trace has version " + std::to_string(version) + ", and this Graft reads only version 1");
  }
  Options options;
  for (reader.advance(); reader.command() == "option"; reader.advance()) {
    const std::string_view name = reader.word();
    try {
      set_option(options, name, reader.word());
    } catch (const UsageError& error) {
      reader.fail(error.what());
    }
  }
  return replaying::Player(reader, options, should_stop).play();
}

}  // namespace graft
