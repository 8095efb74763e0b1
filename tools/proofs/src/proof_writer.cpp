#include <array>
#include <charconv>
#include <graft/errors.hpp>
#include <graft/proof_writer.hpp>
#include <optional>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

namespace graft {

/// DRAT takes the solver's steps as they are. For LRAT they go through a finder, and come back numbered.
class ProofWriter::Impl final : private AntecedentListener {
 public:
  Impl(std::ostream& proof, ProofWriterOptions options)
      : lemmas(proof),
        proof_(proof),
        options_(std::move(options)),
        binary_(options_.format == ProofFormat::binary_drat || options_.format == ProofFormat::binary_lrat),
        last_id_(ClauseId{options_.reserved.inputs + options_.reserved.lemmas}) {
    if (options_.format > ProofFormat::binary_lrat) throw UsageError("ProofWriter: the format is not in its enum");
    if (options_.format >= ProofFormat::lrat)
      finder.emplace(static_cast<AntecedentListener&>(*this), options_.reserved);
  }

  LitSpan renamed(LitSpan clause) {
    if (!options_.rename) return clause;
    renamed_.clear();
    for (const Lit lit : clause) renamed_.push_back(options_.rename(lit));
    return renamed_;
  }

  void write_drat(char kind, LitSpan clause) {
    put_kind(kind);
    put_clause(clause);
    end_step();
  }

  void flush() {
    write_deletions();
    require_written(proof_.flush());
  }

  std::optional<AntecedentFinder> finder;
  DratWriter lemmas;  // It only collects them, and writes no step.

 private:
  static void require_written(const std::ostream& stream) {
    if (!stream) throw Error("the proof could not be written");
  }

  void input(ClauseId id, LitSpan /*clause*/) override {
    if (id > ClauseId{options_.reserved.inputs}) refuse("input clauses", options_.reserved.inputs);
  }

  void lemma(ClauseId id, LitSpan clause) override {
    if (id > ClauseId{options_.reserved.inputs + options_.reserved.lemmas})
      refuse("lemmas", options_.reserved.lemmas);
    lemmas.lemma(renamed(clause));
  }

  void derived(ClauseId id, LitSpan clause, std::span<const ClauseId> antecedents) override {
    write_deletions();
    put_kind('a');
    put(static_cast<std::int64_t>(id));
    put_clause(clause);
    put_ids(antecedents);
    last_id_ = id;
    end_step();
  }

  void deleted(ClauseId id, LitSpan /*clause*/) override { deletions_.push_back(id); }

  [[noreturn]] static void refuse(const char* what, std::uint64_t reserved) {
    throw Error(std::string("the LRAT proof has more ") + what + " than the " + std::to_string(reserved) +
                " that numbers are reserved for");
  }

  /// A run of deletions is one step. As text, it begins with the number of the last clause.
  void write_deletions() {
    if (deletions_.empty()) return;
    if (!binary_) put(static_cast<std::int64_t>(last_id_));
    put_kind('d');
    put_ids(deletions_);
    deletions_.clear();
    end_step();
  }

  void put_kind(char kind) {
    if (binary_) {
      step_ += kind;
    } else if (kind == 'd') {
      step_ += "d ";
    }
  }

  /// The binary form is twice the magnitude plus the sign, seven bits a byte, the lowest first.
  void put(std::int64_t number) {
    if (binary_) {
      auto code = static_cast<std::uint64_t>(number < 0 ? 1 - 2 * number : 2 * number);
      for (; code > 0x7F; code >>= 7U) step_ += static_cast<char>(code | 0x80U);
      step_ += static_cast<char>(code);
    } else {
      std::array<char, 24> digits{};
      step_.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
      step_ += ' ';
    }
  }

  void put_clause(LitSpan clause) {
    for (const Lit lit : renamed(clause)) put(lit.to_dimacs());
    put(0);
  }

  void put_ids(std::span<const ClauseId> ids) {
    for (const ClauseId id : ids) put(static_cast<std::int64_t>(id));
    put(0);
  }

  void end_step() {
    if (!binary_) step_.back() = '\n';
    proof_.write(step_.data(), static_cast<std::streamsize>(step_.size()));
    step_.clear();
    require_written(proof_);
  }

  std::ostream& proof_;
  ProofWriterOptions options_;
  bool binary_;
  ClauseId last_id_;
  std::string step_;
  std::vector<Lit> renamed_;
  std::vector<ClauseId> deletions_;
};

ProofWriter::ProofWriter(std::ostream& proof, ProofWriterOptions options)
    : impl_(std::make_unique<Impl>(proof, std::move(options))) {}

ProofWriter::~ProofWriter() = default;

void ProofWriter::input(LitSpan clause) {
  if (impl_->finder) impl_->finder->input(clause);
}

void ProofWriter::lemma(LitSpan clause) {
  impl_->finder ? impl_->finder->lemma(clause) : impl_->lemmas.lemma(impl_->renamed(clause));
}

void ProofWriter::derived(LitSpan clause) {
  impl_->finder ? impl_->finder->derived(clause) : impl_->write_drat('a', clause);
}

void ProofWriter::deleted(LitSpan clause) {
  impl_->finder ? impl_->finder->deleted(clause) : impl_->write_drat('d', clause);
}

void ProofWriter::flush() { impl_->flush(); }

void ProofWriter::write_lemmas(std::ostream& out) const { impl_->lemmas.write_lemmas(out); }

}  // namespace graft
