#include <graft/errors.hpp>
#include <utility>

namespace graft {

ContractError::ContractError(std::string propagator, std::optional<Lit> literal, std::string rule)
    : UsageError("propagator '" + propagator + "'" + (literal ? ", literal " + to_string(*literal) : "") + ": " +
                 rule),
      propagator_(std::move(propagator)),
      literal_(literal),
      rule_(std::move(rule)) {}

InputError::InputError(std::string file, std::size_t line, std::string cause)
    : Error(file + (line > 0 ? ":" + std::to_string(line) : "") + ": " + cause),
      file_(std::move(file)),
      line_(line),
      cause_(std::move(cause)) {}

}  // namespace graft
