#pragma once

// UTF-8, letter case and accents. Beyond ASCII, utf8proc decides.

#include <cstddef>
#include <string>
#include <string_view>

namespace fairfront {

inline bool is_ascii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }
bool is_ascii(std::string_view text);

/// The bytes of the letter that opens `text`, or 0 if they are not well-formed UTF-8.
std::size_t letter_length(std::string_view text);

/// One code point. A byte that is not part of well-formed UTF-8 reads as U+FFFD.
struct Letter {
  char32_t code;
  std::string_view utf8;
};

/// Removes the first letter of `text`, which must not be empty.
Letter take_letter(std::string_view& text);
void append_letter(std::string& text, char32_t code);
/// The first `size` bytes, or up to three fewer so as not to cut a letter.
std::string_view whole_letters(std::string_view text, std::size_t size);
/// How many columns of a terminal it takes.
std::size_t terminal_columns(char32_t code);

/// Positions in the result are those in `text`: the few letters whose small form has another
/// length stay as they are.
std::string lower_case(std::string_view text);

/// Unicode stores an accent in its letter (NFC) or after it (NFD), and the two look alike. Text
/// that is not UTF-8 stays as it is.
std::string with_joined_accents(std::string_view text);
std::string with_separate_accents(std::string_view text);
/// With ASCII in place of accented Latin letters and of full-width forms.
std::string without_accents(std::string_view text);

}  // namespace fairfront
