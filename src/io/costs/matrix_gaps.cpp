// What people leave out of a matrix, or add to it, and whether a table is one at all.

#include <fmt/core.h>

#include <algorithm>

#include "core/columns/cell_words.hpp"
#include "core/columns/lookalikes.hpp"
#include "core/text.hpp"
#include "io/cells/cell_column.hpp"
#include "io/costs/matrix.hpp"
#include "io/table/totals.hpp"

namespace fairfront::io {

namespace {

bool is_gap(const CellPlace& cell) {
  if (cell.column == nullptr) return true;
  const CellKind kind = cell.column->data().kind(cell.row);
  if (kind != CellKind::text) return kind == CellKind::empty;
  const std::string text = cell.column->text(cell.row);
  return is_placeholder(text) || text == "x" || text == "X";
}

bool is_zero(const CellPlace& cell) {
  return cell.column != nullptr && cell.column->data().is_finite(cell.row) &&
         cell.column->number(cell.row) == 0;
}

/// A matrix by places, each of which is a site, a client or both.
class PlaceMatrix {
 public:
  PlaceMatrix(const Table& table, Watch& watch)
      : table_(table), source_(table.source()), watch_(watch) {
    const std::vector<Column>& columns = table.columns();
    NameIndex forms;
    for (std::size_t row = 0; row < table.row_count(); ++row) {
      places_.push_back({columns[0].text(row), row});
      forms.add(plain_form(places_.back().name));
    }
    const std::size_t sites = places_.size();
    bool is_aligned = sites + 1 == columns.size();
    for (std::size_t at = 1; at < columns.size(); ++at) {
      const auto site =
          forms.size() == sites ? forms.find(plain_form(columns[at].name())) : std::nullopt;
      if (site && places_[*site].column == nullptr) {
        places_[*site].column = &columns[at];
        is_aligned = is_aligned && *site + 1 == at;
        ++shared_;
      } else {
        places_.push_back({columns[at].name(), no_row, &columns[at]});
      }
    }
    // R heads the columns V1 and X2, or puts points for spaces.
    if (is_aligned && shared_ < sites && sites > 2 && has_blank_diagonal()) {
      places_.resize(sites);
      for (std::size_t at = 0; at < sites; ++at) places_[at].column = &columns[at + 1];
      is_by_position_ = true;
    }
  }

  [[nodiscard]] bool shares_places() const { return shared_ > 0 || is_by_position_; }

  Table complete(bool is_pivot) {
    const std::vector<Column>& columns = table_.columns();
    const auto is_whole = [](const Column& column) {
      return !column.data().first_of(CellKind::empty) && !column.data().first_of(CellKind::text);
    };
    if (std::all_of(columns.begin() + 1, columns.end(), is_whole)) {
      warn_of_zero_half();
      return Table(columns, source_);
    }
    return is_triangle() ? mirrored() : with_gaps_filled(is_pivot);
  }

 private:
  struct Place {
    std::string name;
    std::size_t row = no_row;
    const Column* column = nullptr;
  };

  static CellPlace cost(const Place& site, const Place& client) {
    return {site.row == no_row ? nullptr : client.column, site.row};
  }

  [[nodiscard]] bool has_blank_diagonal() const {
    for (std::size_t at = 0; at < table_.row_count(); ++at) {
      const CellPlace cell{&table_.columns()[at + 1], at};
      if (!is_gap(cell) && !is_zero(cell)) return false;
    }
    return true;
  }

  template <class Holds>
  bool all_pairs(const Holds& holds) {
    for (std::size_t one = 0; one < places_.size(); ++one) {
      watch_.tick(one);
      for (std::size_t other = 0; other < one; ++other) {
        if (!holds(cost(places_[one], places_[other]), cost(places_[other], places_[one]))) {
          return false;
        }
      }
    }
    return true;
  }

  /// As in a road atlas, the first row and the last column may be missing.
  bool is_triangle() {
    const bool adds_places =
        places_.size() > table_.row_count() || places_.size() + 1 > table_.columns().size();
    return shares_places() && places_.size() > (adds_places ? 2 : 1) &&
           all_pairs([](const CellPlace& one, const CellPlace& other) {
             return is_gap(one) != is_gap(other);
           });
  }

  void warn_of_zero_half() {
    const bool is_lower = all_pairs([](const auto&, const auto& up) { return is_zero(up); });
    const bool is_upper = all_pairs([](const auto& down, const auto&) { return is_zero(down); });
    if (places_.size() < 3 || is_lower == is_upper) return;
    source_.warnings.emplace_back(
        "half of the matrix is zeros, which are read as costs; if it is triangular, leave those "
        "cells empty");
  }

  Table mirrored() {
    source_.warnings.emplace_back("the matrix is triangular, so each cost is read for both ways");
    Names names;
    for (const Place& place : places_) names.push_back(place.name);
    std::vector<Column> columns = {Column::from_text(table_.columns()[0].name(), names)};
    for (const Place& client : places_) {
      const auto cell = [&](std::size_t site) {
        for (const CellPlace& way : {cost(places_[site], client), cost(client, places_[site])}) {
          if (!is_gap(way)) return way;
        }
        return CellPlace{};
      };
      columns.push_back(gather_cells(client.name, places_.size(), cell,
                                     table_.columns().back().data().origin, watch_));
    }
    return Table(std::move(columns), source_);
  }

  Table with_gaps_filled(bool is_pivot) {
    std::vector<Column> columns = table_.columns();
    std::size_t zeros = 0;
    std::size_t infinities = 0;
    for (const Place& client : places_) {
      if (client.column == nullptr || client.column->data().kinds.empty()) continue;
      const auto cell = [&](std::size_t row) {
        CellPlace own{client.column, row};
        if (!is_gap(own) || (row != client.row && !is_pivot)) return own;
        ++(row == client.row ? zeros : infinities);
        return CellPlace{.otherwise = row == client.row ? 0 : Number::infinity()};
      };
      columns[static_cast<std::size_t>(client.column - table_.columns().data())] = gather_cells(
          client.column->name(), table_.row_count(), cell, client.column->data().origin, watch_);
    }
    if (zeros > 0) {
      // With numbers for names, the first row and column may just as well be costs.
      const bool is_doubtful = is_by_position_ || columns[0].kind(0) == CellKind::finite;
      (is_doubtful ? source_.warnings : source_.notes)
          .emplace_back("the blank diagonal is read as 0, between the header and the first column");
    }
    if (infinities > 0) {
      source_.warnings.push_back(fmt::format("the pivot table has {}, where the site cannot serve",
                                             count_of(infinities, "blank cell")));
    }
    return Table(std::move(columns), source_);
  }

  const Table& table_;
  Source source_;
  Watch& watch_;
  std::vector<Place> places_;
  std::size_t shared_ = 0;
  bool is_by_position_ = false;
};

Table transposed(const Table& table, Watch& watch) {
  const std::vector<Column>& old = table.columns();
  Names sites;
  for (std::size_t at = 1; at < old.size(); ++at) sites.push_back(old[at].name());
  std::vector<Column> columns = {Column::from_text("site", sites)};
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const auto cell = [&](std::size_t site) { return CellPlace{&old[site + 1], row}; };
    const Location place = old[0].locate(row);
    const auto origin = std::make_shared<RowOrigin>(
        RowOrigin{place.file, std::vector(sites.size(), static_cast<std::uint32_t>(place.line))});
    columns.push_back(gather_cells(old[0].text(row), sites.size(), cell, origin, watch));
  }
  Source source = table.source();
  source.warnings.emplace_back("the rows are read as clients, and the columns as sites");
  return Table(std::move(columns), std::move(source));
}

bool has_column_like(const Table& table, std::string_view axes) {
  return std::any_of(table.columns().begin() + 1, table.columns().end(), [&](const Column& column) {
    return std::ranges::any_of(words_of(column.name()),
                               [&](const std::string& word) { return is_among(word, axes); });
  });
}

/// Any table of numbers could be read as costs, so its headings must speak for that.
Table with_guess_weighed(const Table& table, const std::string& corner, bool shares_places) {
  constexpr std::size_t most_with_axes = 6;
  const std::vector<Column>& columns = table.columns();
  const bool has_axes =
      columns.size() <= most_with_axes && !has_column_like(table, "west south") &&
      has_column_like(table, "x e east easting lon lng long longitude ost rechtswert") &&
      has_column_like(table, "y n north northing lat latitude nord hochwert");
  const bool has_evidence = corner.empty() || names_sites(corner);
  if (shares_places || (has_evidence && !has_axes)) return table;
  Names clients;
  for (std::size_t at = 1; at < columns.size(); ++at) clients.push_back(columns[at].name());
  const std::string doubt = fmt::format(
      "a matrix of costs, with the clients {}; if those are coordinates, name them x and y, or lon "
      "and lat; if they are clients, give --layout matrix",
      list_names(clients, "and", 4));
  const bool is_like_points = has_axes || (clients.size() == 2 && table.row_count() > 2);
  if (!has_evidence && is_like_points && !equal_ignoring_case(corner, "client")) {
    throw Error({.file = table.source().path}, "nothing shows that it is " + doubt);
  }
  Source source = table.source();
  source.warnings.push_back("it is read as " + doubt);
  return Table(columns, std::move(source));
}

/// The unit of all its cells goes by the name of the criterion.
Table with_one_unit(const Table& table) {
  Source source = table.source();
  source.units.erase(table.columns()[0].name());
  if (source.units.empty()) return table;
  const auto [first, unit] = *source.units.begin();
  for (const auto& [name, other] : source.units) {
    if (other == unit) continue;
    throw Error({.file = source.path},
                fmt::format("column {} is in {} and column {} in {}; give all costs in one unit",
                            quote(first), unit, quote(name), other));
  }
  source.units = {{"cost", unit}};
  return Table(table.columns(), std::move(source));
}

}  // namespace

bool names_sites(std::string_view corner) {
  const std::vector<std::string> words = words_of(corner);
  const auto is_site = [](const std::string& word) {
    return is_among(word,
                    "site sites from origin origins source von depot facility station warehouse "
                    "plant hospital candidate rowlabels zeilenbeschriftungen");
  };
  return is_site(words.front()) || is_site(words.back());
}

Table complete_matrix(const Table& matrix, const MatrixOrigin& origin, Watch& watch) {
  if (matrix.columns().size() < 2 || matrix.row_count() == 0) return matrix;
  Table bare = without_margins(matrix, watch);
  if (bare.columns().size() < 2 || bare.row_count() == 0) return bare;
  PlaceMatrix places(bare, watch);
  Table whole = places.complete(origin.is_pivot);
  if (origin.is_guess && !origin.is_pivot) {
    whole = with_guess_weighed(whole, origin.corner, places.shares_places());
  }
  whole = with_one_unit(whole);
  return equal_ignoring_case(origin.corner, "client") ? transposed(whole, watch) : whole;
}

}  // namespace fairfront::io
