#include "tptp/derivation.hpp"

#include <algorithm>
#include <unordered_set>

namespace graft::prover {
namespace {

std::string single_quoted(const std::string& content) {
  std::string text = "'";
  for (const char byte : content) {
    if (byte == '\'' || byte == '\\') text += '\\';
    text += static_cast<unsigned char>(byte) < ' ' ? '?' : byte;
  }
  return text + "'";
}

/// In a derivation, only a conjecture may be negated, and an assumption would have to be discharged.
std::string role_in_proof(const Statement& statement) {
  if (statement.purpose == Purpose::conjecture) return "conjecture";
  return statement.purpose == Purpose::hypothesis ? "hypothesis" : statement.role;
}

}  // namespace

std::string inference(const std::string& rule, const std::vector<std::string>& parents, const std::string& status,
                      const std::string& details) {
  return "inference(" + rule + ",[status(" + status + ")" + details + "],[" + join(parents, ",") + "])";
}

std::string Derivation::write(const std::string& language, const std::string& role, const std::string& formula,
                              const std::string& source) {
  std::string name = "f" + std::to_string(++count_);
  text_ += language + "(" + name + ", " + role + ", " + formula + ", " + source + ").\n";
  return name;
}

std::string Derivation::write_clause(const std::vector<std::string>& literals, const std::string& source) {
  return write("cnf", "plain", literals.empty() ? "$false" : join(literals, " | "), source);
}

std::string Derivation::write_definition(const std::string& symbol, const std::string& equivalence) {
  return write("fof", "definition", equivalence,
               "introduced(definition,[new_symbols(definition,[" + symbol + "])],[])");
}

// A definition is a leaf, and cites nothing. So that the definitions which it uses do not dangle, the inference
// that first cites it cites them too.
std::vector<std::string> Derivation::cite_steps(const std::vector<std::size_t>& numbers) {
  std::vector<std::size_t> cited = numbers;
  std::unordered_set<std::size_t> seen(numbers.begin(), numbers.end());
  for (std::size_t next = 0; next < cited.size(); ++next) {
    const Step& step = problem_.steps[cited[next]];
    if (step.kind != Step::Kind::definition || step_names_.contains(cited[next])) continue;
    for (const std::size_t used : step.parents) {
      if (!step_names_.contains(used) && seen.insert(used).second) cited.push_back(used);
    }
  }
  std::sort(cited.begin(), cited.end());  // A symbol is defined before it is used.
  std::vector<std::string> names;
  for (const std::size_t number : cited) {
    if (const Step& step = problem_.steps[number]; !step_names_.contains(number)) {
      const bool is_leaf = step.kind == Step::Kind::definition;
      step_names_.emplace(number,
                          write_step(step, is_leaf ? std::vector<std::string>() : cite_steps(step.parents)));
    }
    names.push_back(step_names_.at(number));
  }
  return names;
}

std::string Derivation::write_step(const Step& step, const std::vector<std::string>& parents) {
  switch (step.kind) {
    case Step::Kind::statement:
      return write_statement(problem_.statements[step.statement]);
    case Step::Kind::negated_conjecture:
      return write_negated_conjecture();
    case Step::Kind::definition:
      return write_definition(problem_.signature[step.new_terms[0]->symbol()].name, printer_.text(step.formula));
    case Step::Kind::skolemization:
      return write_skolemization(step, parents);
    default:
      const char* rule = step.kind == Step::Kind::abbreviation ? "apply_definitions" : "negation_normal_form";
      return write("fof", "plain", printer_.text(step.formula), inference(rule, parents));
  }
}

std::string Derivation::write_statement(const Statement& statement) {
  return write(statement.language, role_in_proof(statement), statement.text,
               "file(" + single_quoted(statement.file) + "," + statement.name + ")");
}

/// What is negated is one closed formula. Several conjectures, or a clause with variables, first become that.
std::string Derivation::write_negated_conjecture() {
  std::vector<std::string> names;
  std::vector<std::string> conjuncts;
  bool is_closed = true;
  for (const Statement& statement : problem_.statements) {
    if (statement.purpose != Purpose::conjecture) continue;
    names.push_back(write_statement(statement));
    const std::vector<std::string>& variables = statement.free_variables;
    conjuncts.push_back((variables.empty() ? "" : "![" + join(variables, ",") + "] : ") + "(" + statement.text +
                        ")");
    is_closed &= variables.empty();
  }
  std::string goal = join(conjuncts, " & ");
  if (names.size() > 1 || !is_closed) {
    names = {write("fof", "conjecture", goal, inference("conjoin_conjectures", names))};
    goal = "(" + goal + ")";
  }
  return write("fof", "negated_conjecture", "~" + goal, inference("negate_conjecture", names, "cth"));
}

std::string Derivation::write_skolemization(const Step& step, const std::vector<std::string>& parents) {
  std::vector<std::string> symbols;
  std::string bindings;
  for (const Term* term : step.new_terms) {
    bindings += ",skolemize(" + Printer::existential_name(symbols.size()) + "," + printer_.text(term) + ")";
    symbols.push_back(problem_.signature[term->symbol()].name);
  }
  const std::string details = ",new_symbols(skolem,[" + join(symbols, ",") + "])" + bindings;
  return write("fof", "plain", printer_.text(step.formula), inference("skolemize", parents, "esa", details));
}

}  // namespace graft::prover
