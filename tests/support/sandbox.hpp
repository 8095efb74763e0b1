#pragma once

#include <doctest/doctest.h>

#include <ostream>
#include <string>

namespace graft::test {

/// What a shell command did.
struct Outcome {
  int code = 0;
  std::string out;
  std::string err;
};

/// A temporary folder in which commands run, with the built programs on the `PATH` and `$DATA` for the samples.
/// It starts with `sat.cnf`, whose only model is -1 2, `unsat.cnf`, and `hard.cnf`, which no test can solve.
class Sandbox {
 public:
  Sandbox();
  ~Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;

  Outcome run(const std::string& command) const;  // NOLINT(modernize-use-nodiscard)
  void write(const std::string& name, const std::string& content) const;
  [[nodiscard]] std::string read(const std::string& name) const;
  /// Checks that a command ends with code 1, a message that has `cause`, and no verdict.
  void refuses(const std::string& command, const std::string& cause) const;

 private:
  std::string folder_;
};

[[nodiscard]] std::size_t occurrences(const std::string& text, const std::string& part);
[[nodiscard]] inline bool has(const std::string& text, const std::string& part) {
  return occurrences(text, part) > 0;
}
/// The first number under `key` in a JSON text.
[[nodiscard]] double json_number(const std::string& json, const std::string& key);
/// DIMACS for one pigeon more than there are holes, with variables `spacing` apart.
[[nodiscard]] std::string pigeonhole(int holes, int spacing = 1);

}  // namespace graft::test
