#include "printing/names.hpp"

#include <algorithm>

#include "language/lexer.hpp"
#include "language/operators.hpp"
#include "language/sorts.hpp"

namespace graft::smt::smtlib {

namespace {

// No symbol can contain a bar.
std::string writable(std::string name) {
  if (name.starts_with(private_mark)) name.erase(0, 1);
  std::ranges::replace(name, '|', '_');
  return name;
}

std::string take_name(const std::string& wanted, bool is_built_in,
                      std::unordered_map<std::string, std::size_t>& taken) {
  std::string name = writable(wanted);
  std::ranges::replace(name, '\\', '_');
  if (name.starts_with('@') || name.starts_with('.')) name.insert(0, 1, '_');  // those are the solver's
  const auto [entry, is_free] = taken.try_emplace(name, 0);
  if (is_free && !is_built_in) return write_symbol(name);
  for (std::size_t& suffix = entry->second;;) {
    const std::string other = name + '!' + std::to_string(++suffix);
    if (taken.try_emplace(other, 0).second) return write_symbol(other);
  }
}

}  // namespace

std::string write_list(const std::vector<std::string>& items, std::string_view separator) {
  std::string text = "(";
  for (const std::string& item : items) text.append(&item == items.data() ? "" : separator).append(item);
  return text + ')';
}

std::string write_number(const Rational& number, bool is_real) {
  const std::string fraction = is_real ? ".0" : "";
  std::string text = to_string(number.numerator().abs()) + fraction;
  if (!number.is_integer()) text = write_list({"/", text, to_string(number.denominator()) + fraction});
  return number.sign() < 0 ? write_list({"-", text}) : text;
}

bool is_built_in(const Function& function) {
  const std::string name = function.name();
  return is_listed(name, " select store const ") && is_array_function(name, function.domain(), function.range());
}

Names::SortHead Names::head_of(const Sort& sort) { return {sort.name(), sort.arguments().size(), sort.indices()}; }

std::string Names::declare(const Sort& sort) {
  std::string text;
  const std::vector<Sort> parts = sort.arguments();
  for (const Sort& part : parts) text += declare(part);
  if (sort.is_bool() || sort.is_numeric() || is_array(sort)) return text;
  const auto [entry, is_new] = sorts_.try_emplace(head_of(sort));
  if (!is_new) return text;
  const bool clashes = is_listed(writable(sort.name()), " Bool Int Real Array ");
  entry->second = take_name(sort.name(), clashes, taken_by_sorts_);
  return text + write_list({"declare-sort", entry->second, std::to_string(parts.size())}) + '\n';
}

std::string Names::declare(const Function& function) {
  std::string text;
  for (const Sort& sort : function.domain()) text += declare(sort);
  text += declare(function.range());
  if (is_built_in(function)) return text;
  const std::string name = writable(function.name());
  const bool clashes = name == "const" || std::ranges::any_of(operator_table, [&](const OperatorInfo& row) {
                         return row.name == name;
                       });
  functions_[function] = take_name(name, clashes, taken_by_functions_);
  return text + write_list({"declare-fun", of(function), sorts_of(function)}) + '\n';
}

std::string Names::of(const Sort& sort) const {
  const std::vector<Sort> parts = sort.arguments();
  const bool built_in = sort.is_bool() || sort.is_numeric();
  const auto declared = built_in ? sorts_.end() : sorts_.find(head_of(sort));
  if (declared == sorts_.end() && !sort.indices().empty()) {
    std::vector<std::string> words{"_", write_symbol(writable(sort.name()))};
    for (const std::uint32_t index : sort.indices()) words.push_back(std::to_string(index));
    return write_list(words);
  }
  std::vector<std::string> items{declared == sorts_.end() ? write_symbol(writable(sort.name())) : declared->second};
  for (const Sort& part : parts) items.push_back(of(part));
  return parts.empty() ? items[0] : write_list(items);
}

std::string Names::of(const Function& function) const {
  if (const auto declared = functions_.find(function); declared != functions_.end()) return declared->second;
  const std::string name = function.name();
  if (name == "const" && is_built_in(function)) return write_list({"as const", of(function.range())});
  return write_symbol(writable(name));
}

std::string Names::sorts_of(const Function& function) const {
  std::vector<std::string> domain;
  for (const Sort& sort : function.domain()) domain.push_back(of(sort));
  return write_list(domain) + ' ' + of(function.range());
}

std::string Names::of_element(const Term& element) const {
  const Sort sort = element.sort();
  return write_list(
      {"as", "@s" + std::to_string(sort.index()) + '_' + std::to_string(element.element()), of(sort)});
}

}  // namespace graft::smt::smtlib
