#include <cstddef>
#include <cstdint>

#include "script.hpp"

// Any bytes must give responses or an `InputError`. A model that does not check throws another error, and so is a
// finding too.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    graft::smt::test::run_input(graft::TextInput::from_string({data, data + size}), {}, {.conflicts = 200});
  } catch (const graft::InputError&) {
    return 0;
  }
  return 0;
}
