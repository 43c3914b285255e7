// One random table, saved in every way, must read back as it was built.

#include <iconv.h>

#include "io/cells/formula_guard.hpp"
#include "io/files.hpp"
#include "io/workbooks.hpp"
#include "report/writers.hpp"
#include "support/random.hpp"

namespace fairfront {
namespace {

using RoundTrip = Files;
using Texts = std::vector<std::string>;

struct Arc {
  std::string from;
  std::string to;
  int cents = 0;

  [[nodiscard]] Number cost() const { return Number::fraction(cents, 100); }
};

std::string random_text(Random& random, const Texts& letters) {
  std::string text;
  for (int left = random.between(0, 5); left > 0; --left) text += random.pick(letters);
  return text;
}

std::vector<Arc> random_arcs(Random& random, const Texts& letters) {
  const auto name = [&] {
    return random.pick(Texts{"0", "7", "-", "="}) + random_text(random, letters) +
           std::to_string(random.between(0, 9));
  };
  std::vector<Arc> arcs(random.between(1, 130));
  for (Arc& arc : arcs) arc = {name(), name(), random.between(-99'999'999, 99'999'999)};
  return arcs;
}

Network network_of(const std::vector<Arc>& arcs) {
  NetworkBuilder builder({"cost"});
  for (const Arc& arc : arcs) builder.add_arc(arc.from, arc.to, {arc.cost()});
  return builder.build();
}

std::string replaced(std::string_view text, char letter, std::string_view by) {
  std::string changed;
  for (const char& own : text) changed += own == letter ? by : std::string_view(&own, 1);
  return changed;
}

std::string spelt(int cents, char mark, const std::string& gap, Random& random) {
  if (random.one_in(8)) return fmt::format("{}{}", cents, random.pick(Texts{"%", "e-2", " %"}));
  std::string whole = std::to_string(std::abs(cents) / 100);
  if (whole.size() > 3) whole.insert(whole.size() - 3, gap);
  return fmt::format("{}{}{}{:02}", cents < 0 ? "-" : "", whole, mark, std::abs(cents) % 100);
}

std::string encoded(std::string text, const std::string& encoding) {
  std::string bytes(4 * text.size() + 4, '\0');
  char* in = text.data();
  char* out = bytes.data();
  std::size_t left = text.size();
  std::size_t room = bytes.size();
  iconv_t converter = iconv_open(encoding.c_str(), "UTF-8");
  EXPECT_EQ(iconv(converter, &in, &left, &out, &room), 0);
  iconv_close(converter);
  return bytes.substr(0, bytes.size() - room);
}

TEST_F(RoundTrip, DelimitedText) {
  for (unsigned seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const std::vector<Arc> rows =
        random_arcs(random, {"a", "xé", " ", ",", ";", "|", "\"", "\t", "\n", "."});
    const std::string separator = random.pick(Texts{",", ";", "\t", "|"});
    const std::string end = random.pick(Texts{"\n", "\r\n", "\r", separator + "\n\n"});
    const char mark = random.one_in(2) ? '.' : ',';
    const std::string gap = random.pick(Texts{"", " ", "'", mark == '.' ? "," : "."});
    const auto line = [&](const Texts& cells) {
      std::string text;
      for (const std::string& cell : cells) {
        const bool quoted = cell.find_first_of(separator + "\"\n") != std::string::npos;
        text += text.empty() ? "" : separator;
        text += random.pick(Texts{"", "", " "});
        text += quoted || random.one_in(4) ? '"' + replaced(cell, '"', "\"\"") + '"' : cell;
      }
      return text + end;
    };
    const auto header = random.pick(std::vector<Texts>{
        {"From", "cost", "TO"}, {"origin", "cost", "destination"}, {"u", "cost", "v"}, {}});
    std::string content =
        header.empty() ? "" : random.pick(Texts{"", "A title" + end}) + line(header);
    for (const Arc& arc : rows)
      content += line({arc.from, spelt(arc.cents, mark, gap, random), arc.to});
    const std::string encoding = random.pick(Texts{"UTF-8", "UTF-16", "UTF-16BE", "WINDOWS-1252"});
    content = encoded(content, encoding);
    if (random.one_in(4)) content = zip_of({{"n.csv", content}});
    ASSERT_EQ(arcs(content, {.columns = header.empty() ? Texts{"from", "cost", "to"} : Texts{}}),
              spell(network_of(rows)))
        << "seed " << seed;
  }
}

TEST_F(RoundTrip, PlainRowsReadAsQuotedOnesDo) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const auto digits = [&] {
      std::string text;
      for (int left = random.between(1, random.one_in(2) ? 2 : 10); left > 0; --left) {
        text += std::to_string(random.between(0, 9));
      }
      return text;
    };
    const auto name = [&] {
      return digits() + random.pick(Texts{"", "", "", ":", "/", "é", " ", " x"});
    };
    std::string plain = "from,to,x\n";
    std::string quoted = plain;
    std::string gr = "p sp 99 60\n";
    std::string spaced_gr = gr;
    for (int row = 0; row < 60; ++row) {
      const Texts cells = {name(), name(), digits() + random.pick(Texts{"", "", ".5"})};
      const std::string end = random.pick(Texts{"\n", "\n", "\r\n", "\r", ",\n"});
      plain += fmt::format("{},{},{}{}", cells[0], cells[1], cells[2], end);
      quoted += fmt::format(R"("{}",{},{}{})", cells[0], cells[1], cells[2], end);
      const std::string arc = fmt::format("a {} {} {}\n", row + 1, random.between(1, 99), cells[2]);
      gr += arc;
      spaced_gr += replaced(arc, ' ', "  ");
    }
    ASSERT_THAT(arcs(plain), testing::AllOf(testing::EndsWith(";"), arcs(quoted))) << seed;
    ASSERT_THAT(arcs(plain + "a,b,no\n1,2,3456789\n"), testing::HasSubstr("line 62, column 'x'"));
    ASSERT_THAT(arcs(gr, {}, "n.gr"),
                testing::AllOf(testing::EndsWith(";"), arcs(spaced_gr, {}, "n.gr")))
        << seed;
  }
}

TEST_F(RoundTrip, Workbook) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    Random random(seed);
    const std::vector<Arc> rows =
        random_arcs(random, {"a", "é", "東", " ", "&", "<", "\"", "\n", "'"});
    Book book{{{"Arcs", text_row({"from", "to", "cost"})}}};
    int shared = 0;
    const auto name = [&](const std::string& text) {
      const std::string escaped = replaced(replaced(text, '&', "&amp;"), '<', "&lt;");
      if (random.one_in(2)) return text_cell(escaped);
      book.strings += "<si><t>" + escaped + "</t></si>";
      return fmt::format("<c t='s'><v>{}</v></c>", shared++);
    };
    for (const Arc& arc : rows) {
      std::string cells = name(arc.from);
      cells += name(arc.to);
      cells += random.one_in(3) ? text_cell(spelt(arc.cents, ',', ".", random))
                                : number_cell(fmt::format("{:.17g}", arc.cents / 100.0));
      book.tabs[0].rows += text_row({}, cells) + (random.one_in(5) ? "<row/>" : "");
    }
    ASSERT_EQ(arcs(book.bytes()), spell(network_of(rows))) << "seed " << seed;
  }
}

TEST_F(RoundTrip, WrittenCsvHoldsNoFormulaAndReadsBack) {
  const Texts letters = {"=", "+",  "-",  "@", "'", "\"",   ";",
                         ",", "\t", "\n", " ", "1", "\x1B", "＝"};
  for (unsigned seed = 0; seed < 30; ++seed) {
    Random random(seed);
    const std::vector<Arc> rows = random_arcs(random, letters);
    const auto row = [&](std::size_t at) -> std::vector<Item> {
      return {rows[at].from, rows[at].to, Value(rows[at].cost())};
    };
    std::ostringstream out;
    write_csv(out, {{"from", "to", "cost"}, rows.size(), row});
    EXPECT_THAT(out.str(), testing::Not(testing::ContainsRegex("[;\t\n][\" ]*[=+@]")));
    ASSERT_EQ(arcs(out.str()), spell(network_of(rows))) << "seed " << seed;
    const std::string text = random_text(random, letters);
    EXPECT_EQ(io::unguard_formulas(io::guard_formulas(text)), text);
  }
}

}  // namespace
}  // namespace fairfront
