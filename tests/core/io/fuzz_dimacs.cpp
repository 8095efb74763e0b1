// Any bytes are either refused with an InputError, or give queries that read back the same once written out.

#include <cstdlib>
#include <graft/dimacs.hpp>

namespace {

std::string rewritten(std::string bytes) {
  graft::DimacsReader reader(graft::TextInput::from_string(std::move(bytes)), [](const std::string&) {});
  std::string text = "p inccnf\n";
  const auto write = [&](graft::LitSpan literals) {
    for (const graft::Lit literal : literals) {
      if (literal.var().index() >= reader.num_vars() || reader.num_vars() > graft::max_variables) std::abort();
      text += graft::to_string(literal) + " ";
    }
    text += "0\n";
  };
  while (const auto query = reader.next()) {
    for (std::size_t index = 0; index < query->num_clauses(); ++index) write(query->clause(index));
    text += "a ";
    write(query->assumptions);
  }
  return text;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  std::string clean;
  try {
    clean = rewritten(std::string(data, size));
  } catch (const graft::InputError& error) {
    if (error.line() == 0) std::abort();
    return 0;
  }
  if (rewritten(clean) != clean) std::abort();
  return 0;
}
