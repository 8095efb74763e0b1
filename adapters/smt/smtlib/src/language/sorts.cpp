#include "language/sorts.hpp"

namespace graft::smt::smtlib {

namespace {

Sort fill_in(Context& context, const Sort& pattern, const std::vector<Sort>& arguments) {
  const std::string name = pattern.name();
  if (name.size() > 2 && name[0] == private_mark && name[1] == private_mark) {
    return arguments[std::stoul(name.substr(2))];
  }
  std::vector<Sort> parts = pattern.arguments();
  for (Sort& part : parts) part = fill_in(context, part, arguments);
  return parts.empty() ? pattern : context.sort(name, parts);
}

}  // namespace

std::string indexed_name(std::string name, const std::vector<std::uint32_t>& indices) {
  for (const std::uint32_t index : indices) name += private_mark + std::to_string(index);
  return name;
}

Sort sort_parameter(Context& context, std::size_t position) {
  return context.sort(std::string(2, private_mark) + std::to_string(position));
}

Sort instantiate(Context& context, const SortSymbol& symbol, const std::vector<Sort>& arguments) {
  if (symbol.pattern.is_null()) return context.sort(symbol.name, arguments);
  return arguments.empty() ? symbol.pattern : fill_in(context, symbol.pattern, arguments);
}

bool is_array(const Sort& sort) { return sort.name() == "Array" && sort.arguments().size() == 2; }

bool is_array_function(std::string_view name, const std::vector<Sort>& domain, const Sort& range) {
  if (name == "const") return is_array(range) && domain == std::vector{range.arguments()[1]};
  if ((name != "select" && name != "store") || domain.empty() || !is_array(domain[0])) return false;
  const std::vector<Sort> parts = domain[0].arguments();
  if (name == "select") return range == parts[1] && domain == std::vector{domain[0], parts[0]};
  return domain == std::vector{range, parts[0], parts[1]};
}

}  // namespace graft::smt::smtlib
