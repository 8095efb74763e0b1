#include "sandbox.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace graft::test {

Sandbox::Sandbox() : folder_(std::filesystem::temp_directory_path() / "graft test XXXXXX") {
  REQUIRE(mkdtemp(folder_.data()) != nullptr);
  write("sat.cnf", "p cnf 2 2\n-1 0\n1 2 0\n");
  write("unsat.cnf", pigeonhole(4));
  write("hard.cnf", pigeonhole(16));
}

Sandbox::~Sandbox() { std::filesystem::remove_all(folder_); }

Outcome Sandbox::run(const std::string& command) const {
  setenv("SANDBOX", folder_.c_str(), 1);
  setenv("PROGRAMS", GRAFT_BIN_DIR, 1);
  setenv("DATA", GRAFT_SOURCE_DIR "/examples/data", 1);
  setenv("CORPUS", GRAFT_CORPUS "/cnf", 1);
  const std::string script =
      "cd \"$SANDBOX\" && export PATH=\"$PROGRAMS:$PATH\" && (" + command + "\n) </dev/null >.out 2>.err";
  const int status = std::system(script.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err")};
}

void Sandbox::write(const std::string& name, const std::string& content) const {
  std::ofstream(folder_ + "/" + name) << content;
}

std::string Sandbox::read(const std::string& name) const {
  std::ostringstream content;
  content << std::ifstream(folder_ + "/" + name).rdbuf();
  return content.str();
}

void Sandbox::refuses(const std::string& command, const std::string& cause) const {
  const Outcome outcome = run(command);
  INFO(command, "\n", outcome.out, outcome.err);
  CHECK(outcome.code == 1);
  CHECK(has(outcome.err, cause));
  CHECK_FALSE(has(outcome.out, "SATISFIABLE"));
}

std::size_t occurrences(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

double json_number(const std::string& json, const std::string& key) {
  const std::string prefix = "\"" + key + "\":";
  INFO(key, " in ", json);
  REQUIRE(has(json, prefix));
  return std::stod(json.substr(json.find(prefix) + prefix.size()));
}

std::string pigeonhole(int holes, int spacing) {
  const auto var = [&](int pigeon, int hole) { return (pigeon * holes + hole + 1) * spacing; };
  std::ostringstream text;
  text << "p cnf " << var(holes, holes - 1) << " " << (holes + 1) * (2 + holes * holes) / 2 << "\n";
  for (int pigeon = 0; pigeon <= holes; ++pigeon) {
    for (int hole = 0; hole < holes; ++hole) text << var(pigeon, hole) << " ";
    text << "0\n";
    for (int hole = 0; hole < holes; ++hole) {
      for (int other = 0; other < pigeon; ++other) text << -var(pigeon, hole) << " " << -var(other, hole) << " 0\n";
    }
  }
  return text.str();
}

}  // namespace graft::test
