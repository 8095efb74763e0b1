#pragma once

#include <string>
#include <vector>

#include "support/sandbox.hpp"

namespace graft::test {

/// The command that checks TSTP proofs, with E's help.
inline const std::string check_tstp = "python3 -B '" GRAFT_SOURCE_DIR "/tests/programs/graft-prove/check_tstp.py'";

inline bool has_e(const Sandbox& sandbox) {
  const bool found = sandbox.run("eprover --version").code == 0;
  CHECK_MESSAGE(found, "eprover is not installed");
  return found;
}

}  // namespace graft::test
