#pragma once

#include <doctest/doctest.h>

#include <fstream>
#include <string>
#include <vector>

/// A test case that reads the optional corpus, and is reported as skipped without one. Pass `CORPUS` to
/// `graft_add_test`, so that CTest reports it too.
#define CORPUS_TEST_CASE(name) \
  TEST_CASE((name)*doctest::test_suite("corpus") * doctest::skip(sizeof(GRAFT_CORPUS) == 1))

namespace graft::test {

/// The rows of `expected.tsv` in a folder of the corpus, without the heading. Fails if there are none.
inline std::vector<std::string> corpus_rows(const std::string& folder) {
  const std::string path = GRAFT_CORPUS "/" + folder + "/expected.tsv";
  std::ifstream table(path);
  std::vector<std::string> rows;
  for (std::string line; std::getline(table, line);) rows.push_back(line);
  REQUIRE_MESSAGE(rows.size() > 1, "cannot read ", path);
  rows.erase(rows.begin());
  return rows;
}

}  // namespace graft::test
