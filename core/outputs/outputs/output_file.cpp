#include "output_file.hpp"

namespace graft {
namespace {

constexpr std::size_t plain_block = std::size_t{1} << 16U;
// Each block is an archive of its own, so it must be several times the compressors' windows.
constexpr std::size_t compressed_block = std::size_t{1} << 22U;

}  // namespace

OutputFile::OutputFile(const std::string& path, const OutputKind& kind)
    : compress_(compression_for(path)),
      destination_(path),
      block_(compress_ != nullptr ? compressed_block : plain_block, '\0') {
  if (destination_.would_replace()) require_kind(path, kind);
  setp(block_.data(), block_.data() + block_.size());
  stream_.exceptions(std::ios::badbit);  // Lets the exceptions of `overflow` and `sync` through.
}

OutputFile::~OutputFile() {
  if (destination_.is_draft()) return;
  try {
    drain();
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): the run has failed already.
  }
}

void OutputFile::check() const {
  if (failure_) std::rethrow_exception(failure_);
}

void OutputFile::drain() {
  check();
  const std::string_view text(pbase(), static_cast<std::size_t>(pptr() - pbase()));
  if (text.empty() && !is_empty_) return;  // Even an empty text needs one archive.
  try {
    compress_ != nullptr ? destination_.write(compress_(text)) : destination_.write(text);
  } catch (...) {
    failure_ = std::current_exception();
    throw;
  }
  setp(pbase(), epptr());
  is_empty_ = false;
}

void OutputFile::publish() {
  drain();
  try {
    destination_.publish();
  } catch (...) {
    failure_ = std::current_exception();
    throw;
  }
}

void OutputFile::close() {
  if (keeps_old_ && destination_.would_replace()) return;
  publish();
  destination_.close();
}

OutputFile::int_type OutputFile::overflow(int_type byte) {
  drain();
  if (byte != traits_type::eof()) sputc(traits_type::to_char_type(byte));
  return traits_type::not_eof(byte);
}

int OutputFile::sync() {
  !replaces_at_flush_&& destination_.would_replace() ? drain() : publish();
  return 0;
}

}  // namespace graft
