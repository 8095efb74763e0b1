#include "language/signature.hpp"

#include <algorithm>
#include <graft/parse_number.hpp>

#include "language/lexer.hpp"
#include "limits.hpp"
#include "printing/names.hpp"
#include "refusal.hpp"

namespace graft::smt::smtlib {

namespace {

Definition make_declaration(Definition::Origin origin, const Function& function, std::vector<Sort> domain) {
  Definition definition{.origin = origin, .domain = std::move(domain), .function = function};
  if (definition.domain.empty()) definition.body = function();
  return definition;
}

}  // namespace

void Signature::declare_sort(Symbol& symbol, std::size_t arity) {
  if (arity > limits::sort_arity)
    throw Refusal("a sort is longer than " + std::to_string(limits::sort_arity) + " bytes");
  std::string name = symbol.name;
  if (name == "Int" || name == "Real" || (name == "Array" && arity == 2)) name.insert(0, 1, private_mark);
  const std::uint32_t index = arity == 0 ? context.sort(name).index() : 0;
  define_sort(symbol, {.name = std::move(name), .arity = arity, .index = index});
}

void Signature::define_sort(Symbol& symbol, SortSymbol sort) {
  const bool built_in =
      symbol.name == "Bool" || (symbol.name == "Int" && logic.integers) || (symbol.name == "Real" && logic.reals);
  if (built_in || (symbol.sort != nullptr && !symbol.sort->yields)) {
    throw Refusal("the sort " + excerpt(symbol.name) + " is already declared");
  }
  symbols.add(symbol, std::move(sort), level);
}

void Signature::declare_function(Symbol& symbol, std::vector<Sort> domain, const Sort& range) {
  check_unused(symbol);
  // The theory of arrays has these functions.
  const bool is_taken = is_array_function(symbol.name, domain, range);
  const Function function = context.function(is_taken ? private_mark + symbol.name : symbol.name, domain, range);
  check_against_theories(symbol, function);
  symbols.add(symbol, make_declaration(Definition::Origin::declared, function, std::move(domain)), level);
}

void Signature::define_function(Symbol& symbol, Definition definition) {
  check_unused(symbol);
  symbols.add(symbol, std::move(definition), level);
}

void Signature::declare_unsupported_sort(Symbol& symbol, const std::string& need) {
  define_sort(symbol, {.unsupported = need, .yields = true});
}

void Signature::declare_unsupported_function(Symbol& symbol, const std::string& need) {
  // Only the first cause is kept, or a chain of definitions would give ever longer messages.
  const std::string separator = " cannot be used: ";
  const std::size_t last = need.rfind(separator);
  const std::string cause = last == std::string::npos ? need : need.substr(last + separator.size());
  define_function(symbol,
                  {.origin = Definition::Origin::unsupported, .cause = excerpt(symbol.name) + separator + cause});
}

void Signature::provide(const Sort& sort) {
  if (sort.is_bool() || sort.is_numeric() || is_array(sort)) return;
  const std::size_t arity = sort.arguments().size();
  const std::vector<std::uint32_t> indices = sort.indices();
  if ((indices.empty() ? context.sort(sort.name(), sort.arguments())
                       : context.indexed_sort(sort.name(), indices)) != sort) {
    throw UsageError("declare: the sort is of another context");
  }
  const SortSymbol provided{.name = indexed_name(sort.name(), indices),
                            .arity = arity,
                            .pattern = indices.empty() ? Sort() : sort,
                            .yields = true,
                            .index = arity == 0 ? sort.index() : 0};
  Symbol& symbol = symbols[provided.name];
  if (symbol.sort == nullptr) return symbols.provide(symbol, provided);
  if (symbol.sort->name != provided.name || symbol.sort->arity != provided.arity) {
    throw UsageError("declare: the script has another sort " + excerpt(symbol.name));
  }
}

void Signature::provide(const Function& function) {
  if (context.function(function.name(), function.domain(), function.range()) != function) {
    throw UsageError("declare: the function is of another context");
  }
  Symbol& symbol = symbols[function.name()];
  if (symbol.function == nullptr) {
    return symbols.provide(symbol, make_declaration(Definition::Origin::provided, function, function.domain()));
  }
  if (symbol.function->function != function)
    throw UsageError("declare: the script has another " + excerpt(symbol.name));
}

SortSymbol Signature::sort_symbol(const Symbol& symbol) const {
  if (symbol.sort != nullptr) {
    if (!symbol.sort->unsupported.empty()) throw Unsupported(symbol.sort->unsupported);
    return *symbol.sort;
  }
  if (symbol.name == "Bool") return {.pattern = context.bool_sort()};
  if (symbol.name == "Int") return {.pattern = context.int_sort()};
  if (symbol.name == "Real") return {.pattern = context.real_sort()};
  if (symbol.name == "Array") return {.name = "Array", .arity = 2};
  if (is_listed(symbol.name,
                " String RegLan RegEx Seq Set Bag List Tuple RoundingMode Float16 Float32 Float64 Float128 ")) {
    throw Unsupported("the sort " + excerpt(symbol.name) + " is not supported");
  }
  throw Refusal("the sort " + excerpt(symbol.name) + " is not declared");
}

void Signature::use(const Sort& sort) {
  uses_integers_ = uses_integers_ || sort.is_int();
  const std::vector<Sort> parts = sort.arguments();
  for (const Sort& part : parts) use(part);
  if (parts.empty() || !is_array(sort)) return;
  try {
    static_cast<void>(arrays().sort(parts[0], parts[1]));
  } catch (const SortError& error) {
    throw Unsupported(error.what());
  }
}

Term Signature::element(std::string_view name, const Sort& ascribed) const {
  const std::size_t separator = name.find('_');
  if (!name.starts_with("@s") || separator == std::string_view::npos) return {};
  const auto number = parse_number<std::uint32_t>(name.substr(2, separator - 2));
  const auto index = parse_number<std::uint32_t>(name.substr(separator + 1));
  if (!number || !index) return {};
  if (!ascribed.is_null()) {
    const bool has_elements = !ascribed.is_bool() && !ascribed.is_numeric() && !is_array(ascribed);
    return has_elements ? context.element(ascribed, *index) : Term();
  }
  const SortSymbol* sort = symbols.sort_with_index(*number);
  return sort == nullptr ? Term() : context.element(instantiate(context, *sort, {}), *index);
}

// With other sorts it would be another function, of which the theory never hears.
void Signature::check_against_theories(const Symbol& symbol, const Function& function) const {
  std::vector<Function> rivals = context.interpreted(symbol.name);
  std::erase_if(rivals, is_built_in);
  if (rivals.empty() || std::ranges::find(rivals, function) != rivals.end()) return;
  const Function& oldest = *std::ranges::min_element(rivals, {}, &Function::id);
  throw Refusal("a theory has " + excerpt(symbol.name) + " with the sorts " + excerpt(Names().sorts_of(oldest)) +
                ", not " + excerpt(Names().sorts_of(function)));
}

// Scripts often define `abs`, `mod` or `select` for themselves, so the operators after `to_real` can be hidden.
void Signature::check_unused(const Symbol& symbol) const {
  if (symbol.function != nullptr && symbol.function->origin < Definition::Origin::provided) {
    throw Refusal(excerpt(symbol.name) + " is already declared");
  }
  const Operator last_fixed = logic.integers || logic.reals ? Operator::to_real : Operator::ite;
  if (symbol.built_in && *symbol.built_in <= last_fixed) {
    throw Refusal(excerpt(symbol.name) + " is built in, and cannot be declared");
  }
}

}  // namespace graft::smt::smtlib
