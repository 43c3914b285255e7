#include "core/columns/cell_words.hpp"

#include <algorithm>
#include <unordered_map>

#include "core/text.hpp"

namespace fairfront {

bool is_among(std::string_view word, std::string_view words) {
  if (word.empty() || word.find(' ') != std::string_view::npos) return false;
  for (std::size_t at = 0; (at = words.find(word, at)) != std::string_view::npos; ++at) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' ')) {
      return true;
    }
  }
  return false;
}

std::vector<std::string> words_of(std::string_view text) {
  const auto is_small = [](char letter) { return 'a' <= letter && letter <= 'z'; };
  const auto is_capital = [](char letter) { return 'A' <= letter && letter <= 'Z'; };
  const auto is_letter = [&](char one) {
    return is_small(one) || is_capital(one) || !is_ascii(one);
  };
  std::vector<std::string> words;
  std::string joined;
  char before = ' ';
  for (const char letter : text) {
    if (is_letter(letter)) {
      if (!is_letter(before) || (is_small(before) && is_capital(letter))) words.emplace_back();
      words.back() += letter;
      joined += letter;
    }
    before = letter;
  }
  words.push_back(joined);
  for (std::string& word : words) word = lower_case(word);
  return words;
}

bool is_placeholder(std::string_view cell) {
  constexpr std::size_t longest = 8;
  return cell.size() <= longest &&
         is_among(lower_case(cell),
                  "- -- --- – — ? . n/a n.a. na #n/a #na #nv <na> nan null (null) nil (blank) "
                  "unknown k.a. tbd \\n");
}

std::optional<bool> yes_or_no(const Column& column, std::size_t row) {
  if (column.kind(row) == CellKind::empty) return std::nullopt;
  if (column.kind(row) != CellKind::text) return column.number(row).sign() != 0;
  const std::string word = lower_case(trim(column.text(row)));
  if (is_among(word,
               "yes y true x ✓ ✔ ja j wahr oui vrai si sí sì sim verdadero verdadeiro vero waar "
               "tak prawda да истина 是")) {
    return true;
  }
  if (is_among(word,
               "no n false none nein falsch non faux falso não nee nej onwaar nie fałsz нет ложь "
               "否")) {
    return false;
  }
  return std::nullopt;
}

bool says_yes(const Column& column, std::size_t row) {
  if (const std::optional<bool> answer = yes_or_no(column, row)) return *answer;
  if (column.kind(row) == CellKind::empty || is_placeholder(trim(column.text(row)))) return false;
  throw Error(column.locate(row),
              quote(column.text(row)) + " is neither yes nor no; write yes or no, or 1 or 0");
}

Summary summary_of(std::string_view label) {
  // Every row of a table may come here, so the words are looked up, not searched for.
  static const auto kinds = [] {
    std::unordered_map<std::string, Summary> all;
    const auto add = [&](Summary kind, std::string_view words) {
      for (const std::string& word : words_of(words)) all[word] = kind;
    };
    add(Summary::total,
        "total totals subtotal grandtotal sum summe zwischensumme gesamt insgesamt gesamtsumme "
        "gesamtergebnis totale totaal totalt somme suma summa razem итого всего 合計 合计 総計 "
        "总计 σ");
    add(Summary::average, "average avg mean mittelwert durchschnitt moyenne promedio");
    add(Summary::extreme, "max maximum min minimum");
    add(Summary::any, "all");
    return all;
  }();
  constexpr std::size_t longest = 60;
  if (label.size() > longest) return Summary::none;
  const auto is_letter = [](char one) { return !is_ascii(one) || (one >= 'A' && one != '_'); };
  Summary found = Summary::none;
  for (const char* end = label.begin(); end != label.end();) {
    const char* start = std::find_if(end, label.end(), is_letter);
    end = std::find_if_not(start, label.end(), is_letter);
    const auto known = end - start < 2 ? kinds.end() : kinds.find(lower_case({start, end}));
    if (known == kinds.end()) continue;
    const bool is_whole = end - start == std::ssize(label);
    if (is_whole || (known->second < Summary::extreme && found != Summary::average)) {
      found = known->second;
    }
  }
  return found;
}

}  // namespace fairfront
