#include "output_file.hpp"

#include <exception>

#include "compressor.hpp"
#include "destination.hpp"

namespace graft::cli {

/// Unlike `std::filebuf`, it tells why a write failed.
class OutputFile::Buffer final : public std::streambuf {
 public:
  explicit Buffer(const std::string& path)
      : path_(path), destination_(path), compressor_(Compressor::for_name(path)) {
    setp(block_.data(), block_.data() + block_.size());
  }
  ~Buffer() override {
    if (destination_.is_draft()) return;
    try {
      drain(true);
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): the run has failed already.
    }
  }

  [[nodiscard]] bool would_replace() const { return destination_.would_replace(); }
  void check() const {
    if (failure_) std::rethrow_exception(failure_);
  }
  void close() {
    drain(true);
    destination_.close();
  }

 private:
  int_type overflow(int_type byte) override {
    drain(false);
    if (byte != traits_type::eof()) sputc(traits_type::to_char_type(byte));
    return traits_type::not_eof(byte);
  }
  int sync() override {
    drain(true);
    return 0;
  }

  /// With `complete`, the file then stands in its place and can be read to its end. A failure lasts, so that a file
  /// with a gap is never published.
  void drain(bool complete) {
    check();
    try {
      const std::string_view text(pbase(), static_cast<std::size_t>(pptr() - pbase()));
      if (!compressor_ && !text.empty()) compressor_ = Compressor::for_name(path_);
      destination_.write(compressor_ ? compressor_->pack(text, complete) : text);
      setp(pbase(), epptr());
      if (!complete) return;
      compressor_.reset();
      destination_.publish();
    } catch (...) {
      failure_ = std::current_exception();
      throw;
    }
  }

  std::string path_;
  Destination destination_;
  std::unique_ptr<Compressor> compressor_;  // Of the stream that is open, if any.
  std::string block_ = std::string(std::size_t{1} << 16U, '\0');
  std::exception_ptr failure_;
};

OutputFile::OutputFile(const std::string& path) : buffer_(std::make_unique<Buffer>(path)), stream_(buffer_.get()) {
  stream_.exceptions(std::ios::badbit);  // Lets the buffer's exceptions through.
}

OutputFile::~OutputFile() = default;

bool OutputFile::would_replace() const { return buffer_->would_replace(); }

void OutputFile::check() const { buffer_->check(); }

void OutputFile::close() { buffer_->close(); }

void OutputFile::write_and_close(std::string_view text) {
  stream_ << text;
  close();
}

}  // namespace graft::cli
