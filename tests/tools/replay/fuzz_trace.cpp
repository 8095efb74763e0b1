#include <cstdint>
#include <graft/replay.hpp>

// A trace drives the whole API, so this also fuzzes the core with callbacks that break the contract.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    auto input = graft::TextInput::from_string(std::string(data, data + size));
    int steps = 0;
    static_cast<void>(graft::replay(std::move(input), [&] { return ++steps > 500; }));
  } catch (const graft::InputError&) {
    return 0;
  }
  return 0;
}
