#include "core/columns/lookalikes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/columns/cell_words.hpp"
#include "core/text.hpp"

namespace fairfront {

namespace {

bool is_figure(char letter) { return '0' <= letter && letter <= '9'; }

/// `7` for `007`, `7.0` and `7,00`, and `1200` for `1,200`, as spreadsheets rewrite ids.
void simplify_number(std::string& name) {
  if (name.empty() || !is_figure(name[0]) ||
      name.find_first_not_of("0123456789.,") != std::string::npos) {
    return;
  }
  const std::size_t mark = name.find_first_of(".,");
  if (mark != std::string::npos && mark == name.find_last_of(".,")) {
    if (name[mark] == ',' && name.size() == mark + 4) {
      name.erase(mark, 1);
    } else if (name.find_first_not_of('0', mark + 1) == std::string::npos) {
      name.resize(mark);
    }
  }
  std::size_t zeros = 0;
  while (name[zeros] == '0' && is_figure(name[zeros + 1])) ++zeros;
  name.erase(0, zeros);
}

bool names_nothing(std::string_view name) {
  return is_placeholder(name) || is_among(name, "\" '' 〃 ” „ ditto #REF! #VALUE! #NAME?");
}

}  // namespace

std::string plain_form(std::string_view name) {
  const std::string lower = lower_case(is_ascii(name) ? name : without_accents(name));
  std::string plain;
  bool after_space = false;
  for (std::string_view rest = lower; !rest.empty();) {
    const Letter letter = take_letter(rest);
    const auto is_any = [&](std::u32string_view codes) {
      return codes.find(letter.code) != std::u32string_view::npos;
    };
    if (letter.code <= ' ' || (letter.code > '~' && is_any(U"\u00A0\u2009\u202F\u200B\u3000"))) {
      after_space = true;
      continue;
    }
    // `1 23` and `12 3` are no slips.
    if (after_space && !plain.empty() && is_figure(plain.back()) && is_figure(letter.utf8[0])) {
      plain += ' ';
    }
    after_space = false;
    if (letter.code == '`' || (letter.code > '~' && is_any(U"‘’ʼ´′"))) {
      plain += '\'';
    } else if (letter.code > '~' && is_any(U"‐‑–—−")) {
      plain += '-';
    } else {
      plain += letter.utf8;
    }
  }
  if (plain.ends_with('.')) plain.pop_back();
  simplify_number(plain);
  return plain;
}

std::vector<std::string> lookalike_warnings(const NameIndex& names, Watch& watch) {
  if (names.has_only_integers()) return {};
  std::vector<std::string> warnings;
  NameIndex forms;
  std::vector<std::size_t> first_with_form;
  std::string example;
  std::size_t count = 0;
  for (std::size_t at = 0; at < names.size(); ++at) {
    watch.tick();
    const std::string_view name = names[at];
    if (!name.starts_with('0') && std::ranges::all_of(name, is_figure)) continue;
    if (warnings.empty() && names_nothing(name)) {
      warnings.push_back(fmt::format(
          "{} is read as the name of a place; if it stands for another name or for none, write "
          "that out or remove its rows",
          quote(name)));
    }
    const std::string form = plain_form(name);
    if (form == name) continue;
    const std::size_t known = forms.add(form);
    if (known == first_with_form.size()) first_with_form.push_back(names.find(form).value_or(at));
    const std::size_t twin = first_with_form[known];
    if (twin != at && count++ == 0) example = quote(names[twin]) + " and " + quote(name);
  }
  if (count == 0) return warnings;
  warnings.push_back(fmt::format(
      "{} are two nodes, but differ only in case, accents, spaces, marks or zeros{}; if they are "
      "one place, spell it one way",
      example,
      count > 1 ? fmt::format(" (and {} like that)", count_of(count - 1, "more name")) : ""));
  return warnings;
}

std::vector<std::string> lookalike_warnings(const std::vector<const Column*>& columns,
                                            Watch& watch) {
  NameIndex names;
  for (const Column* column : columns) {
    for (std::size_t row = 0; column != nullptr && row < column->size(); ++row) {
      watch.tick();
      names.add(column->text(row));
    }
  }
  return lookalike_warnings(names, watch);
}

}  // namespace fairfront
