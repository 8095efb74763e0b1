#include <bzlib.h>
#include <doctest/doctest.h>
#include <lzma.h>
#include <unistd.h>
#include <zlib.h>

#include <array>
#include <graft/text_input.hpp>
#include <random>

using namespace graft;
using namespace std::string_literals;

namespace {

std::string decoded(const std::string& bytes) { return TextInput::from_string(bytes).read_all(); }

std::string gzip(std::string text) {
  std::string packed(text.size() * 2 + 100, '\0');
  z_stream stream{};
  deflateInit2(&stream, 1, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

std::string xz(std::string text) {
  std::string packed(text.size() * 2 + 200, '\0');
  std::size_t size = 0;
  REQUIRE(lzma_easy_buffer_encode(0, LZMA_CHECK_CRC32, nullptr, reinterpret_cast<std::uint8_t*>(text.data()),
                                  text.size(), reinterpret_cast<std::uint8_t*>(packed.data()), &size,
                                  packed.size()) == LZMA_OK);
  return packed.substr(0, size);
}

std::string bzip2(std::string text) {
  std::string packed(text.size() * 2 + 600, '\0');
  auto size = static_cast<unsigned>(packed.size());
  BZ2_bzBuffToBuffCompress(packed.data(), &size, text.data(), static_cast<unsigned>(text.size()), 1, 0, 0);
  return packed.substr(0, size);
}

template <class Unit>
std::string wide_bytes(const std::basic_string<Unit>& text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t i = 0; i < sizeof(Unit); ++i) {
      bytes.push_back(static_cast<char>(unit >> 8 * (big_endian ? sizeof(Unit) - 1 - i : i)));
    }
  }
  return bytes;
}

/// A pipe on which waiting for more than was sent is a failure.
class Dialogue {
 public:
  Dialogue() { REQUIRE(pipe(ends_.data()) == 0); }
  ~Dialogue() {
    for (const int end : ends_) close(end);
  }
  void send(const std::string& bytes) const { REQUIRE(write(ends_[1], bytes.data(), bytes.size()) > 0); }
  TextInput open() {
    return TextInput::open("/dev/fd/" + std::to_string(ends_[0]), [this] {
      if (++checkpoints_ > 5) throw std::runtime_error("waited");
    });
  }

 private:
  std::array<int, 2> ends_{};
  int checkpoints_ = 0;
};

}  // namespace

TEST_CASE("every line end becomes a newline, also across blocks") {
  CHECK(decoded("a\r\nb\rc\n\r\n\r") == "a\nb\nc\n\n\n");
  const std::string long_line(65535, 'x');
  CHECK(decoded(long_line + "\r\n") == long_line + "\n");
  CHECK(decoded("").empty());
}

TEST_CASE("lines and columns are those of the next byte") {
  TextInput input = TextInput::from_string("\xEF\xBB\xBFone\r\ntwo", "my file");
  CHECK(input.peek() == 'o');
  CHECK(input.column() == 1);
  input.skip_line();
  CHECK(input.get() == 't');
  CHECK(input.line() == 2);
  CHECK(input.column() == 2);
  CHECK_THROWS_WITH_AS(input.fail("cause"), "my file:2: cause", InputError);
  input.skip_line();
  CHECK(input.get() == TextInput::end);
  CHECK(input.peek() == TextInput::end);
}

TEST_CASE("UTF-16 and UTF-32 are read with and without a mark") {
  std::u16string narrow;
  std::u32string wide;
  std::string expected;
  for (int i = 0; i < 7000; ++i) {
    narrow += u"c é€😀\r\n";
    wide += U"c é€😀\r\n";
    expected += "c é€😀\n";
  }
  for (const bool big_endian : {false, true}) {
    CHECK(decoded(wide_bytes(narrow, big_endian)) == expected);
    CHECK(decoded(wide_bytes(u"\uFEFF" + narrow, big_endian)) == expected);
    CHECK(decoded(wide_bytes(wide, big_endian)) == expected);
    CHECK(decoded(gzip(wide_bytes(U"\uFEFF" + wide, big_endian))) == expected);
  }
  CHECK_THROWS_WITH(decoded("\xFF\xFE\n\0\x00\xD8x\0"s), "<string>:2: the text is not valid UTF-16LE");
  CHECK_THROWS_WITH(decoded("\xFF\xFEx\0y"s), doctest::Contains("UTF-16LE text ends within a character"));
  CHECK(decoded("caf\xE9") == "caf\xE9");
}

TEST_CASE("archives are unpacked by content, and faults in them are errors") {
  std::mt19937 random(1);
  std::string text;
  while (text.size() < 200'000) text += std::to_string(random()) + "\n";
  for (const auto pack : {gzip, xz, bzip2}) {
    const std::string packed = pack(text);
    CHECK(decoded(packed) == text);
    CHECK(decoded(pack("one ") + pack("") + pack("two")) == "one two");
    CHECK(decoded(gzip(pack("twice"))) == "twice");
    CHECK_THROWS_WITH(decoded(pack("text") + "and then some plain garbage"), doctest::Contains("is damaged"));
    std::string damaged = packed;
    damaged[damaged.size() / 2] ^= 1;
    CHECK_THROWS_AS(decoded(damaged), InputError);
    const std::string small = pack("p cnf 1 1\n1 0\n");
    for (std::size_t length = 6; length < small.size(); ++length) {
      CHECK_THROWS_WITH_AS(decoded(small.substr(0, length)), doctest::Contains("is cut off"), InputError);
    }
  }
  CHECK_THROWS_WITH(decoded(gzip(gzip(gzip(gzip(gzip("x")))))), doctest::Contains("more than 4 times"));
}

TEST_CASE("what cannot be read is refused by name") {
  CHECK_THROWS_WITH(decoded("PK\3\4rest"), doctest::Contains("zip archive"));
  CHECK_THROWS_WITH(decoded("\x28\xB5\x2F\xFDrest"), doctest::Contains("zstd archive"));
  CHECK_THROWS_WITH(decoded(gzip("name" + std::string(253, '\0') + "ustar")), doctest::Contains("tar archive"));
  CHECK_THROWS_WITH_AS((void)TextInput::open("no such file"), doctest::Contains("cannot open"), InputError);
  CHECK_THROWS_WITH((void)TextInput::open(GRAFT_SOURCE_DIR), doctest::Contains("is a folder"));
}

TEST_CASE("a pipe is never asked for more than is needed") {
  Dialogue dialogue;
  TextInput input = dialogue.open();
  dialogue.send("(\r");
  CHECK(input.get() == '(');
  CHECK(input.get() == '\n');
  dialogue.send("\n)");
  CHECK(input.get() == ')');
  CHECK_THROWS_WITH((void)input.peek(), "waited");
}

TEST_CASE("a dialogue may be compressed, or in UTF-16") {
  for (const auto pack : {gzip, xz, bzip2}) {
    Dialogue dialogue;
    TextInput input = dialogue.open();
    dialogue.send(pack("(\n"));
    CHECK(input.get() == '(');
  }
  Dialogue dialogue;
  TextInput input = dialogue.open();
  dialogue.send("(\0\n\0)"s);
  CHECK(input.get() == '(');
  CHECK(input.get() == '\n');
  dialogue.send("\0"s);
  CHECK(input.get() == ')');
}

TEST_CASE("a word resembles a name within a number of slips") {
  for (const char* typed : {"asert", "asserrt", "assart", "asesrt", "ASSER"}) {
    CHECK(resembles(typed, "assert", 1));
    CHECK_FALSE(resembles(typed, "assert", 0));
  }
  CHECK_FALSE(resembles("aser", "assert", 1));
  CHECK(resembles("aser", "assert", 2));
}

TEST_CASE("any bytes become characters that XML allows") {
  CHECK(as_xml_characters("é\t\x01\xFF😀\xEF\xBF\xBF\xE2\x82") == "é\t\uFFFD\uFFFD😀\uFFFD\uFFFD");
}
