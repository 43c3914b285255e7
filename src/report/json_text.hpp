#pragma once

#include <iosfwd>
#include <string>
#include <string_view>

#include "fairfront/item.hpp"

namespace fairfront {

/// The nearest number that JSON can hold, or `null`.
std::string json_number(const Value& value);
void append_json_string(std::string& json, std::string_view text);

/// Writes items as JSON on one line, through a buffer of bounded size.
class JsonText {
 public:
  explicit JsonText(std::ostream& out) : out_(out) {}

  void item(const Item& any);
  /// Text that is JSON already, as one value.
  void literal(std::string_view json);
  /// `open('{')`, then `key` and a value for each member, then `close('}')`; likewise for `[`.
  void open(char bracket);
  void close(char bracket);
  void key(std::string_view name);
  /// Members of the object that is open.
  void members(const Fields& fields);
  void values_and_exact(const Values& values);
  /// Passes on what is buffered.
  void flush();

 private:
  void separate();
  void string(std::string_view text);
  void exact(const Value& value);
  void grid(const Grid& rows);

  std::ostream& out_;
  std::string buffer_;
  bool after_value_ = false;
};

}  // namespace fairfront
