#include "tptp/reader.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>
#include <memory>
#include <optional>
#include <utility>

#include "tptp/formula_parser.hpp"
#include "tptp/lexer.hpp"

namespace graft::prover {
namespace {

/// With its final slash; empty for the working directory.
std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

std::string take_name(Lexer& lexer) {
  const TokenKind kind = lexer.peek().kind;
  if (kind != TokenKind::word && kind != TokenKind::integer) lexer.fail_expecting("a formula's name");
  return lexer.take().text;
}

Purpose purpose_of(const Lexer& lexer, const Token& role) {
  constexpr std::array axiom_roles{"axiom", "definition", "lemma", "theorem", "corollary", "plain", "unknown"};
  constexpr std::array other_roles{"type", "logic", "interpretation", "fi_domain", "fi_functors", "fi_predicates"};
  if (role.text == "conjecture" || role.text == "question") return Purpose::conjecture;
  if (role.text == "negated_conjecture") return Purpose::negated_conjecture;
  if (role.text == "hypothesis" || role.text == "assumption") return Purpose::hypothesis;
  if (std::find(axiom_roles.begin(), axiom_roles.end(), role.text) != axiom_roles.end()) return Purpose::axiom;
  if (std::find(other_roles.begin(), other_roles.end(), role.text) == other_roles.end()) {
    lexer.fail(role, "TPTP has no role " + excerpt(role.text));
  }
  lexer.fail_unsupported(role, "the role '" + role.text + "' is not supported");
}

/// Annotations carry no meaning for the search, so only their brackets are checked. Stops before the statement's
/// closing parenthesis, or before a comma outside all brackets if `until_comma`.
void skip_annotation(Lexer& lexer, bool until_comma) {
  std::string closers;
  while (!closers.empty() || !(lexer.at(")") || (until_comma && lexer.at(",")))) {
    if (lexer.at("(") || lexer.at("[")) {
      closers += lexer.take().text == "(" ? ')' : ']';
    } else if (lexer.at(")") || lexer.at("]") || lexer.at(".") || lexer.peek().kind == TokenKind::end) {
      lexer.expect(closers.empty() ? ")" : closers.substr(closers.size() - 1));
      closers.pop_back();
    } else {
      lexer.take();
    }
  }
}

class Reader {
 public:
  Reader(const FileSystem& files, Problem& problem) : files_(files), problem_(problem) {}

  /// The names that an include asks for, and whether each was found.
  using Selection = std::map<std::string, bool>;

  /// Returns the selection, with the names found.
  std::optional<Selection> read_file(const std::string& path, std::optional<Selection> selection) {
    open_files_.push_back({path, files_.identify(path), std::move(selection)});
    TextInput input = files_.open(path);
    Lexer lexer(input, problem_.terms.budget());
    const bool is_included = open_files_.size() > 1;
    if (is_included && lexer.peek().kind == TokenKind::end && files_.on_empty_include)
      files_.on_empty_include(path);
    while (lexer.peek().kind != TokenKind::end) {
      const std::string& word = lexer.peek().text;
      if (word == "include") {
        read_include(lexer);
      } else if (word == "cnf" || word == "fof") {
        read_statement(lexer, input.name());
      } else if (word == "tff" || word == "thf" || word == "tcf" || word == "tpi") {
        lexer.fail_unsupported(lexer.peek(),
                               word + " is not supported: only the untyped first-order forms CNF and FOF are, " +
                                   "not TFF, THF, TCF or TPI");
      } else {
        lexer.fail_expecting("cnf, fof or include");
      }
    }
    selection = std::move(open_files_.back().selection);
    open_files_.pop_back();
    return selection;
  }

 private:
  struct OpenFile {
    std::string path;
    std::string identity;
    std::optional<Selection> selection;
  };

  void read_statement(Lexer& lexer, const std::string& file) {
    Statement statement;
    statement.file = file;
    statement.language = lexer.take().text;
    lexer.expect("(");
    statement.name = take_name(lexer);
    lexer.expect(",");
    if (lexer.peek().kind != TokenKind::word) lexer.fail_expecting("a role");
    statement.purpose = purpose_of(lexer, lexer.peek());
    statement.role = lexer.take().text;
    if (lexer.accept("-")) skip_annotation(lexer, true);
    lexer.expect(",");
    lexer.transcript();
    FormulaParser parser(lexer, problem_);
    statement.formula = statement.language == "cnf" ? parser.clause() : parser.formula();
    statement.text = lexer.transcript();
    statement.free_variables = parser.free_variables();
    if (lexer.accept(",")) skip_annotation(lexer, false);
    lexer.expect(")");
    lexer.expect(".");
    if (!is_selected(statement.name)) return;
    problem_.has_conjecture |= statement.purpose == Purpose::conjecture;
    problem_.statements.push_back(std::move(statement));
  }

  /// A statement must pass the selection of every include on the way to it.
  bool is_selected(const std::string& name) {
    return std::all_of(open_files_.rbegin(), open_files_.rend(), [&](OpenFile& file) {
      if (!file.selection) return true;
      const auto entry = file.selection->find(name);
      if (entry == file.selection->end()) return false;
      entry->second = true;
      return true;
    });
  }

  void read_include(Lexer& lexer) {
    lexer.take();
    lexer.expect("(");
    if (lexer.peek().kind != TokenKind::word) lexer.fail_expecting("a file name in single quotes");
    const Token name = lexer.take();
    std::optional<Selection> selection = lexer.accept(",") ? read_selection(lexer) : std::nullopt;
    if (lexer.at(",")) lexer.fail_unsupported(lexer.peek(), "including into a name space is not supported");
    lexer.expect(")");
    lexer.expect(".");
    if (++includes_ > max_includes || open_files_.size() > max_include_depth) {
      lexer.fail(name, "past the limit of " + std::to_string(max_includes) + " includes, nested at most " +
                           std::to_string(max_include_depth) + " deep");
    }
    for (const auto& [wanted, found] : read_file(locate(lexer, name), std::move(selection)).value_or(Selection{})) {
      if (!found) lexer.fail(name, "the included file " + name.text + " has no formula named " + wanted);
    }
  }

  static std::optional<Selection> read_selection(Lexer& lexer) {
    if (lexer.accept("*")) return std::nullopt;
    Selection selection;
    lexer.expect("[");
    if (lexer.accept("]")) return selection;
    do {
      selection.emplace(take_name(lexer), false);
    } while (lexer.accept(","));
    lexer.expect("]");
    return selection;
  }

  [[nodiscard]] std::string locate(const Lexer& lexer, const Token& name) const {
    const std::string relative = unquote(name.text);
    std::vector<std::string> folders{folder_of(open_files_.back().path), folder_of(open_files_.front().path)};
    if (!files_.library.empty()) folders.push_back(files_.library + "/");
    for (const std::string& folder : folders) {
      // A bare "-" would stand for standard input.
      std::string path = relative.starts_with('/') ? relative : (folder.empty() ? "./" : folder) + relative;
      const std::string identity = files_.identify(path);
      if (identity.empty()) continue;
      const auto is_open = [&](const OpenFile& file) { return file.identity == identity; };
      if (std::any_of(open_files_.begin(), open_files_.end(), is_open)) {
        lexer.fail(name, "cyclic include: " + name.text + " is being read already");
      }
      return path;
    }
    lexer.fail(name, "cannot find the included file " + name.text + " beside this one, " +
                         (files_.library.empty() ? "and TPTP is not set" : "or in " + files_.library));
  }

  const FileSystem& files_;
  Problem& problem_;
  std::vector<OpenFile> open_files_;
  std::size_t includes_ = 0;
};

}  // namespace

std::string identify_on_disk(const std::string& path) {
  const std::unique_ptr<char, void (*)(void*)> resolved(realpath(path.c_str(), nullptr), std::free);
  return resolved ? resolved.get() : "";
}

void read_tptp(const std::string& path, const FileSystem& files, Problem& problem) {
  Reader(files, problem).read_file(path, std::nullopt);
}

}  // namespace graft::prover
