#include "core/unicode.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

namespace fairfront {

namespace {

/// Ordering a run of accents takes quadratic time, and no name is so long.
constexpr std::size_t longest_text = 1000;

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

std::string normalised(std::string_view text, int form) {
  if (text.size() > longest_text || is_ascii(text)) return std::string(text);
  utf8proc_uint8_t* letters = nullptr;
  const utf8proc_ssize_t size = utf8proc_map(bytes_of(text), std::ssize(text), &letters,
                                             static_cast<utf8proc_option_t>(form));
  const std::unique_ptr<void, decltype(&std::free)> owner(letters, std::free);
  return size < 0 ? std::string(text) : std::string(letters, letters + size);
}

}  // namespace

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char byte) { return is_ascii(byte); });
}

std::size_t letter_length(std::string_view text) {
  utf8proc_int32_t code = 0;
  return std::max<utf8proc_ssize_t>(utf8proc_iterate(bytes_of(text), std::ssize(text), &code), 0);
}

Letter take_letter(std::string_view& text) {
  utf8proc_int32_t code = static_cast<unsigned char>(text[0]);
  const utf8proc_ssize_t size =
      is_ascii(text[0]) ? 1 : utf8proc_iterate(bytes_of(text), std::ssize(text), &code);
  const Letter letter = size > 0 ? Letter{static_cast<char32_t>(code), text.substr(0, size)}
                                 : Letter{0xFFFD, "\uFFFD"};
  text.remove_prefix(std::max<utf8proc_ssize_t>(size, 1));
  return letter;
}

void append_letter(std::string& text, char32_t code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto size = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
  text.append(bytes.begin(), bytes.begin() + size);
}

std::string_view whole_letters(std::string_view text, std::size_t size) {
  for (std::size_t back = 1; back <= std::min<std::size_t>(size, 3) && size < text.size(); ++back) {
    if (letter_length(text.substr(size - back)) > back) return text.substr(0, size - back);
  }
  return text.substr(0, size);
}

std::size_t terminal_columns(char32_t code) {
  constexpr char32_t first_accent = 0x300;
  return code < first_accent ? 1 : utf8proc_charwidth(static_cast<utf8proc_int32_t>(code));
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (std::size_t at = 0; at < text.size(); ++at) {
    if ('A' <= text[at] && text[at] <= 'Z') lower[at] = static_cast<char>(text[at] - 'A' + 'a');
    if (is_ascii(text[at])) continue;
    utf8proc_int32_t code = 0;
    const auto size = utf8proc_iterate(bytes_of(text) + at, std::ssize(text.substr(at)), &code);
    if (size < 0) continue;
    std::string small;
    append_letter(small, utf8proc_tolower(code));
    if (std::ssize(small) == size) lower.replace(at, size, small);
    at += size - 1;
  }
  return lower;
}

std::string with_joined_accents(std::string_view text) {
  return normalised(text, UTF8PROC_COMPOSE);
}

std::string with_separate_accents(std::string_view text) {
  return normalised(text, UTF8PROC_DECOMPOSE);
}

std::string without_accents(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const Letter letter = take_letter(text);
    const auto within = [&](char32_t first, char32_t last) {
      return first <= letter.code && letter.code <= last;
    };
    // In other scripts a mark makes another letter, so only these ranges are touched.
    const bool is_accent = within(0x300, 0x36F);
    const bool is_latin = within(0xC0, 0x17F);
    const bool is_full_width = within(0xFF01, 0xFF5E);
    if (is_latin || is_full_width) {
      const int form = UTF8PROC_DECOMPOSE | (is_latin ? UTF8PROC_STRIPMARK : UTF8PROC_COMPAT);
      plain += normalised(letter.utf8, form);
    } else if (!is_accent) {
      plain += letter.utf8;
    }
  }
  return plain;
}

}  // namespace fairfront
