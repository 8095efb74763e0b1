#pragma once

#include <memory>
#include <string>
#include <vector>

/// The solver under the workloads of assumptions.cpp. Literals are DIMACS numbers.
class Backend {
 public:
  Backend() = default;
  virtual ~Backend() = default;
  Backend(const Backend&) = delete;
  Backend& operator=(const Backend&) = delete;

  virtual void add(const std::vector<int>& clause) = 0;
  virtual bool solve(const std::vector<int>& assumptions) = 0;
  virtual bool failed(int assumption) = 0;
};

/// `mode` is a value of Graft's `--backtrack`, which other solvers ignore.
std::unique_ptr<Backend> make_backend(const std::string& mode);
