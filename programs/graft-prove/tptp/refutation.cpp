#include "tptp/refutation.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <utility>

namespace graft::prover {
namespace {

/// In the order of `Rule`.
constexpr std::array rule_names{"clausify",
                                "avatar_component",
                                "resolution",
                                "factoring",
                                "superposition",
                                "equality_resolution",
                                "equality_factoring",
                                "demodulation",
                                "subsumption_resolution",
                                "variable_elimination",
                                "condensation"};

std::string join(const std::vector<std::string>& parts, const char* separator) {
  std::string text;
  for (const std::string& part : parts) text.append(&part == parts.data() ? "" : separator).append(part);
  return text;
}

std::string inference(const char* rule, const char* status, const std::vector<std::string>& parents) {
  return std::string("inference(") + rule + ",[status(" + status + ")],[" + join(parents, ",") + "])";
}

std::string single_quoted(const std::string& content) {
  std::string text = "'";
  for (const char byte : content) {
    if (byte == '\'' || byte == '\\') text += '\\';
    text += static_cast<unsigned char>(byte) < ' ' ? '?' : byte;
  }
  return text + "'";
}

/// Writes each formula when it is first cited. Formulas are named f1, f2, ...
class RefutationWriter {
 public:
  RefutationWriter(Problem& problem, const Splitter& splitter) : problem_(problem), splitter_(splitter) {}

  std::string cite_clause(const Clause& conclusion) {
    // Derivations can be as long as the search, so they are walked without recursion.
    for (std::vector<const Clause*> pending{&conclusion}; !pending.empty();) {
      const Clause* clause = pending.back();
      const std::size_t depth = pending.size();
      for (const Clause* parent : clause->parents) {
        if (!clauses_.contains(parent)) pending.push_back(parent);
      }
      if (pending.size() != depth) continue;
      pending.pop_back();
      if (!clauses_.contains(clause)) clauses_.emplace(clause, write_clause(*clause));
    }
    return clauses_.at(&conclusion);
  }

  void write_sat_refutation() {
    std::vector<std::string> premises;
    for (const Split* split : splitter_.core()) {
      std::vector<std::string> parents{cite_clause(*split->clause)};
      std::vector<std::string> literals;
      for (const avatar::Name name : split->components) {
        const std::string& definition = definition_of(name).formula;
        if (std::find(parents.begin(), parents.end(), definition) == parents.end()) parents.push_back(definition);
        literals.push_back(proposition(name, true));
      }
      if (literals.empty()) {
        premises.push_back(parents[0]);
        continue;
      }
      for (const avatar::Name name : split->clause->conditions) literals.push_back(proposition(name, false));
      premises.push_back(write("cnf", "plain", join(literals, " | "), inference("avatar_split", "thm", parents)));
    }
    write("cnf", "plain", "$false", inference("avatar_refutation", "thm", premises));
  }

  std::string take_text() { return std::move(text_); }

 private:
  struct Definition {
    std::string proposition;
    std::string formula;
  };

  std::string write(const std::string& language, const std::string& role, const std::string& formula,
                    const std::string& source) {
    std::string name = "f" + std::to_string(++count_);
    text_ += language + "(" + name + ", " + role + ", " + formula + ", " + source + ").\n";
    return name;
  }

  void append(const Term* term, std::string& text) const {
    problem_.terms.budget().tick();
    text += term->is_variable() ? "X" + std::to_string(term->variable()) : problem_.signature[term->symbol()].name;
    for (std::uint32_t position = 0; position < term->arity; ++position) {
      text += position == 0 ? '(' : ',';
      append(term->arg(position), text);
    }
    if (term->arity != 0) text += ')';
  }

  [[nodiscard]] std::vector<std::string> texts_of(const Literals& literals) const {
    std::vector<std::string> texts;
    for (const Literal& literal : literals) {
      std::string& text = texts.emplace_back(literal.positive || literal.is_equation() ? "" : "~");
      append(literal.roots()[0], text);
      if (literal.is_equation()) append(literal.roots()[1], text.append(literal.positive ? " = " : " != "));
    }
    return texts;
  }

  /// A ground atom has one definition for both its signs.
  const Definition& definition_of(avatar::Name name) {
    const Var var = name.literal().var();
    if (const auto known = definitions_.find(var); known != definitions_.end()) return known->second;
    Literals literals = splitter_.component(avatar::Name(var)).literals;
    std::vector<const Term*> atoms;
    for (Literal& literal : literals) atoms.push_back(literal.atom = problem_.terms.import(literal.atom));
    std::vector<std::string> variables;
    for (const std::uint32_t variable : variables_of(problem_.terms, atoms))
      variables.push_back("X" + std::to_string(variable));
    const std::string prefix = variables.empty() ? "" : "![" + join(variables, ",") + "] : ";
    const std::string symbol = problem_.signature[problem_.signature.fresh("split", 0, SymbolKind::predicate)].name;
    const std::string formula =
        write("fof", "definition", symbol + " <=> " + prefix + "(" + join(texts_of(literals), " | ") + ")",
              "introduced(definition,[new_symbols(definition,[" + symbol + "])],[])");
    return definitions_[var] = {symbol, formula};
  }

  std::string proposition(avatar::Name name, bool holds) {
    return (name.literal().positive() == holds ? "" : "~") + definition_of(name).proposition;
  }

  std::string cite_statement(std::size_t number) {
    std::string& name = statements_[number];
    const Statement& statement = problem_.statements[number];
    if (name.empty()) {
      name = write(statement.language, statement.role, statement.text,
                   "file(" + single_quoted(statement.file) + "," + statement.name + ")");
    }
    return name;
  }

  /// The variables of a cnf conjecture are universal, and must be bound before it is negated.
  std::string cite_negated_conjecture() {
    if (!negated_conjecture_.empty()) return negated_conjecture_;
    std::vector<std::string> parents;
    std::vector<std::string> conjectures;
    for (std::size_t number = 0; number < problem_.statements.size(); ++number) {
      const Statement& statement = problem_.statements[number];
      if (statement.purpose != Purpose::conjecture) continue;
      parents.push_back(cite_statement(number));
      const std::string prefix =
          statement.free_variables.empty() ? "" : "![" + join(statement.free_variables, ",") + "] : ";
      conjectures.push_back(prefix + "(" + statement.text + ")");
    }
    return negated_conjecture_ = write("fof", "negated_conjecture", "~(" + join(conjectures, " & ") + ")",
                                       inference("negate_conjecture", "cth", parents));
  }

  std::string source_of(const Clause& clause) {
    const char* rule = rule_names.at(static_cast<std::size_t>(clause.rule));
    if (clause.rule == Rule::component)
      return inference(rule, "thm", {definition_of(*clause.conditions.begin()).formula});
    if (clause.rule == Rule::input) {
      const InputClause& input = problem_.clauses[clause.source];
      if (input.origin == InputClause::Origin::distinctness) return "introduced(theory,[distinct_objects],[])";
      const bool is_goal = input.origin == InputClause::Origin::conjectures;
      return inference(rule, input.has_new_symbols ? "esa" : "thm",
                       {is_goal ? cite_negated_conjecture() : cite_statement(input.statement)});
    }
    std::vector<std::string> parents;
    for (const Clause* parent : clause.parents) parents.push_back(clauses_.at(parent));
    return inference(rule, "thm", parents);
  }

  std::string write_clause(const Clause& clause) {
    std::vector<std::string> literals = texts_of(clause.literals);
    for (const avatar::Name name : clause.conditions) literals.push_back(proposition(name, false));
    const std::string source = source_of(clause);
    return write("cnf", "plain", literals.empty() ? "$false" : join(literals, " | "), source);
  }

  Problem& problem_;
  const Splitter& splitter_;
  std::string text_;
  std::size_t count_ = 0;
  std::unordered_map<const Clause*, std::string> clauses_;
  std::unordered_map<std::size_t, std::string> statements_;
  std::unordered_map<Var, Definition> definitions_;
  std::string negated_conjecture_;
};

}  // namespace

std::string write_refutation(Problem& problem, const Saturation& saturation) {
  RefutationWriter writer(problem, saturation.splitter());
  if (saturation.empty_clause() != nullptr) {
    writer.cite_clause(*saturation.empty_clause());
  } else {
    writer.write_sat_refutation();
  }
  return writer.take_text();
}

}  // namespace graft::prover
