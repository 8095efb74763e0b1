#include <doctest/doctest.h>

#include <graft/text.hpp>

namespace graft::test {

TEST_CASE("an excerpt keeps printable UTF-8, and spells out the rest") {
  CHECK(excerpt("größe ≤ 𝛼") == "'größe ≤ 𝛼'");
  CHECK(excerpt("αβγ", 2) == "'αβ...'");
  CHECK(excerpt("\x1B\xFFx\xCE") == R"('\x1B\xFFx\xCE')");
  CHECK(excerpt("\u00A0\u200B") == R"('\xC2\xA0\xE2\x80\x8B')");
}

}  // namespace graft::test
