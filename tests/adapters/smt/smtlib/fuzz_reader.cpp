#include <cstddef>
#include <cstdint>
#include <graft/smt/script.hpp>

// Any bytes must give responses or an `InputError`. A model that does not check throws another error, and so is a
// finding too. A short script can stand for a huge formula, so the work on each is bounded.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  int checkpoints = 0;
  graft::smt::ScriptEnvironment environment;
  environment.limits = [] { return graft::Limits{.conflicts = 200, .seconds = 1}; };
  environment.checkpoint = [&] {
    if (++checkpoints > 200) throw graft::Stopped("too much work");
  };
  try {
    graft::smt::Script script({.check_models = true}, environment);
    auto input = graft::TextInput::from_string({data, data + size});
    script.run(input);
  } catch (const graft::InputError&) {
    return 0;
  } catch (const graft::Stopped&) {
    return 0;
  }
  return 0;
}
