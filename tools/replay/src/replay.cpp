#include <graft/replay.hpp>

#include "player.hpp"
#include "recheck.hpp"

namespace graft {
namespace {

/// Each version only adds commands to the one before, so one reader serves them all.
constexpr std::uint64_t newest_version = 3;

/// Reads up to the first call.
Options read_header(replaying::TraceReader& reader) {
  if (reader.command() != "graft-trace") reader.fail("this is not a trace: it must start with 'graft-trace'");
  if (const std::uint64_t version = reader.number(); version == 0 || version > newest_version) {
    reader.fail("this trace has version " + std::to_string(version) + ", and this Graft reads versions 1 to " +
                std::to_string(newest_version));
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
  return options;
}

}  // namespace

Replay replay(TextInput trace, const std::function<bool()>& should_stop) {
  replaying::TraceReader reader(trace);
  const Options options = read_header(reader);
  replaying::Attempt attempt = replaying::Player(reader, options, should_stop).play();
  if (attempt.replay.divergence.empty() || attempt.was_stopped) return std::move(attempt.replay);
  reader.rewind();
  read_header(reader);
  return replaying::Recheck(reader, options, should_stop, std::move(attempt)).run();
}

}  // namespace graft
