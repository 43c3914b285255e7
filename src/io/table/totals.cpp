#include "io/table/totals.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <limits>
#include <optional>

#include "core/columns/cell_words.hpp"
#include "core/text.hpp"
#include "io/cells/cell_column.hpp"

namespace fairfront::io {

namespace {

/// The rows of a table, or its columns.
struct Strips {
  std::string_view noun;
  std::size_t count;
  std::size_t length;
  std::function<std::string_view(std::size_t strip)> label;
  std::function<std::optional<double>(std::size_t strip, std::size_t at)> value;
};

struct Tally {
  double sum = 0;
  double least = std::numeric_limits<double>::infinity();
  double greatest = -std::numeric_limits<double>::infinity();
  std::size_t count = 0;

  void add(double value) {
    sum += value;
    least = std::min(least, value);
    greatest = std::max(greatest, value);
    ++count;
  }

  /// Whether `value` is the sum, the mean, the least and the greatest, as a sheet would round them.
  [[nodiscard]] std::array<bool, 4> fits(double value) const {
    if (count == 0) return {};
    const double mean = sum / static_cast<double>(count);
    const auto is_near = [&](double exact) {
      return std::abs(value - exact) <= std::abs(exact) / 200 + (greatest - least) * 1e-9;
    };
    const bool rounds_mean =
        value == std::round(mean) || std::abs(10 * value - std::round(10 * mean)) < 1e-6;
    return {is_near(sum), is_near(mean) || rounds_mean, value == least, value == greatest};
  }
};

std::optional<double> value_in(const Column& column, std::size_t row) {
  if (!column.data().is_finite(row)) return std::nullopt;
  return column.number(row).to_double();
}

/// No place is called so.
bool is_surely_total(std::string_view label) {
  return label.ends_with(':') ||
         is_among(words_of(label).back(),
                  "grandtotal subtotal gesamtergebnis totalgeneral totalgénéral totalresult");
}

bool sums_up(const Strips& strips, std::size_t strip, Summary kind,
             const std::vector<Tally>& tallies, bool in_matrix) {
  std::array<std::size_t, 4> fitting{};
  std::size_t numbers = 0;
  std::size_t most_summed = 0;
  for (std::size_t at = 0; at < strips.length; ++at) {
    const std::optional<double> value = strips.value(strip, at);
    if (!value) continue;
    ++numbers;
    most_summed = std::max(most_summed, tallies[at].count);
    const std::array<bool, 4> fits = tallies[at].fits(*value);
    for (std::size_t way = 0; way < fits.size(); ++way) fitting[way] += fits[way] ? 1 : 0;
  }
  if (most_summed < 2) return false;
  const auto [sums, means, leasts, greatests] = fitting;
  if (kind == Summary::total && 2 * sums >= numbers) return true;
  if (kind == Summary::average && 2 * means >= numbers) return true;
  // The margins of a pivot table have one label, whatever they hold.
  return in_matrix && numbers > 1 &&
         (kind == Summary::extreme ? std::max(leasts, greatests) : std::ranges::max(fitting)) ==
             numbers;
}

bool has_number(const Strips& strips, std::size_t strip) {
  for (std::size_t at = 0; at < strips.length; ++at) {
    if (strips.value(strip, at)) return true;
  }
  return false;
}

/// Nothing if all are data.
std::optional<std::vector<std::size_t>> data_strips(const Strips& strips, bool in_matrix,
                                                    Source& source, Watch& watch) {
  std::vector<Summary> kinds(strips.count);
  for (std::size_t strip = 0; strip < strips.count; ++strip) {
    watch.tick();
    kinds[strip] = summary_of(strips.label(strip));
    if (!in_matrix && kinds[strip] >= Summary::extreme) kinds[strip] = Summary::none;
  }
  const auto is_plain = [](Summary kind) { return kind == Summary::none; };
  if (std::ranges::all_of(kinds, is_plain)) return std::nullopt;
  const auto add_to = [&](std::vector<Tally>& tallies, std::size_t strip) {
    watch.tick(strips.length);
    for (std::size_t at = 0; at < strips.length; ++at) {
      if (const std::optional<double> value = strips.value(strip, at)) tallies[at].add(*value);
    }
  };
  // A place may be called `Total` or `Max`, so the last of these has all before it in `above`.
  std::vector<Tally> plain(strips.length);
  std::vector<Tally> above(strips.length);
  std::vector<Tally> block(strips.length);
  for (std::size_t strip = 0; strip < strips.count; ++strip) {
    if (is_plain(kinds[strip])) add_to(plain, strip);
  }
  std::vector<std::size_t> kept;
  std::vector<std::string> dropped;
  std::vector<std::string> doubted;
  for (std::size_t strip = 0; strip < strips.count; ++strip) {
    const Summary kind = kinds[strip];
    const std::string_view label = strips.label(strip);
    const auto fits = [&](const std::vector<Tally>* tallies) {
      return sums_up(strips, strip, kind, *tallies, in_matrix);
    };
    if (!is_plain(kind) &&
        (is_surely_total(label) || std::ranges::any_of(std::array{&plain, &above, &block}, fits))) {
      dropped.emplace_back(label);
      block.assign(strips.length, {});
      continue;
    }
    kept.push_back(strip);
    add_to(above, strip);
    add_to(block, strip);
    const bool is_at_edge = strip + 2 >= strips.count || words_of(label).size() == 2;
    if (is_at_edge && (kind == Summary::total || kind == Summary::average) &&
        has_number(strips, strip)) {
      doubted.emplace_back(label);
    }
  }
  const auto warn = [&](const std::vector<std::string>& labels, std::string_view what) {
    if (labels.empty()) return;
    source.warnings.push_back(
        fmt::format("the {}{} {} {} {}", strips.noun, labels.size() > 1 ? "s" : "",
                    list_names(labels, "and", 3), labels.size() > 1 ? "are" : "is", what));
  };
  warn(dropped, "left out as a summary of the others");
  warn(doubted, "read as data, since the numbers do not add up; remove whatever is a total");
  if (dropped.empty()) return std::nullopt;
  return kept;
}

/// Whether each column of numbers ends in the sum of those above, and some do.
bool ends_in_sums(const Table& table) {
  const std::size_t last = table.row_count() - 1;
  bool has_sum = false;
  for (const Column& column : table.columns()) {
    const detail::ColumnData& data = column.data();
    if (!data.is_finite(last) || data.magnitude_sum == 0) continue;
    if (data.least < 0 || 2 * data.units<BigInt>(last) != data.magnitude_sum) return false;
    has_sum = true;
  }
  return has_sum;
}

Table without_rows(const Table& table, bool in_matrix, Watch& watch) {
  const std::vector<Column>& columns = table.columns();
  const auto label = [&](std::size_t row) -> std::string_view {
    for (std::size_t at = 0; at < std::min<std::size_t>(columns.size(), 2); ++at) {
      const detail::ColumnData& data = columns[at].data();
      if (data.kind(row) == CellKind::text && !data.text.empty()) return data.text[row];
    }
    return {};
  };
  const auto value = [&](std::size_t row, std::size_t at) { return value_in(columns[at], row); };
  Source source = table.source();
  const auto kept = data_strips({"row", table.row_count(), columns.size(), label, value}, in_matrix,
                                source, watch);
  const Table whole(columns, std::move(source));
  return kept ? select_rows(whole, *kept, watch) : whole;
}

}  // namespace

Table without_total_rows(const Table& table, Watch& watch) {
  // Among fewer rows, a sum is too often chance.
  constexpr std::size_t enough_unlabelled = 3;
  constexpr std::size_t enough_labelled = 6;
  Table kept = without_rows(table, false, watch);
  const std::size_t rows = kept.row_count();
  if (rows < enough_unlabelled || rows < table.row_count() || !ends_in_sums(kept)) return kept;
  const Column& labels = kept.columns().front();
  const CellKind last = labels.kind(rows - 1);
  const bool stands_out = last != labels.kind(rows - 2);
  if (!stands_out && (last != CellKind::text || rows < enough_labelled)) return kept;
  Source source = kept.source();
  source.warnings.push_back(fmt::format(
      "the last row{} is read as data, though it is the sum of the others; if it is their total, "
      "remove it",
      last == CellKind::empty ? "" : ", " + quote(labels.text(rows - 1)) + ','));
  return Table(kept.columns(), source);
}

Table without_margins(const Table& matrix, Watch& watch) {
  const std::vector<Column>& all = matrix.columns();
  const auto label = [&](std::size_t at) -> std::string_view { return all[at + 1].name(); };
  const auto value = [&](std::size_t at, std::size_t row) { return value_in(all[at + 1], row); };
  Source source = matrix.source();
  const auto kept = data_strips({"column", all.size() - 1, matrix.row_count(), label, value}, true,
                                source, watch);
  std::vector<Column> columns = kept ? std::vector{all[0]} : all;
  if (kept) {
    for (const std::size_t at : *kept) columns.push_back(all[at + 1]);
  }
  return without_rows(Table(std::move(columns), std::move(source)), true, watch);
}

}  // namespace fairfront::io
