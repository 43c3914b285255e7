#include "io/network/direction.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/columns/cell_words.hpp"
#include "core/text.hpp"
#include "io/cells/cell_column.hpp"
#include "io/network/marks.hpp"

namespace fairfront::io {

namespace {

enum class Heads : std::uint8_t { forward, backward, both, unsaid, unknown };

std::string letters_of(const Column& column) { return words_of(column.name()).back(); }

bool is_named_one_way(const Column& column) {
  return is_among(letters_of(column), "oneway isoneway einbahn einbahnstrasse sensunique");
}

bool is_named_two_way(const Column& column) {
  return is_among(letters_of(column),
                  "twoway istwoway bothways bidirectional isbidirectional bidir undirected");
}

bool is_named_direction(const Column& column) {
  return is_named_one_way(column) || is_named_two_way(column) ||
         is_among(letters_of(column),
                  "direction dir directed isdirected dirtravel traveldir traveldirection trafdir "
                  "trafficdirection flowdir flowdirection directionality richtung");
}

/// What the cells of a column say of their arcs.
class DirectionReader {
 public:
  explicit DirectionReader(const Column& column)
      : column_(column), is_inverted_(is_named_two_way(column)) {
    if (is_named_one_way(column)) if_empty_ = Heads::both;
    if (is_inverted_ || letters_of(column) == "directed") if_empty_ = Heads::forward;
    const TextList& texts = column.data().text;
    for (std::size_t row = 0; row < texts.size(); ++row) {
      has_both_letter_ = has_both_letter_ || texts[row] == "B";
      has_letter_pairs_ = has_letter_pairs_ || texts[row] == "FT" || texts[row] == "TF";
    }
  }

  [[nodiscard]] Heads at(std::size_t row) const {
    if (column_.kind(row) == CellKind::empty) return if_empty_;
    if (column_.kind(row) != CellKind::text) {
      const Number number = column_.number(row);
      if (number == -1 && !is_inverted_) return Heads::backward;
      return number == 0 || number == 1 ? answer(number == 1) : Heads::unknown;
    }
    const std::string word = words_of(column_.text(row)).back();
    if (is_among(word, "ft forward forwards oneway ab")) return Heads::forward;
    if (is_among(word, "tf backward backwards reverse reversed ba")) return Heads::backward;
    if (is_among(word, "b both bothways twoway bidirectional")) return Heads::both;
    // Beside B, these two are forward and backward; beside FT, an N is neither way.
    if (has_both_letter_ && word == "f") return Heads::forward;
    if (has_both_letter_ && word == "t") return Heads::backward;
    if (has_letter_pairs_ && word == "n") return Heads::unknown;
    const std::optional<bool> yes = yes_or_no(column_, row);
    return yes ? answer(*yes) : Heads::unknown;
  }

 private:
  [[nodiscard]] Heads answer(bool yes) const {
    return yes == is_inverted_ ? Heads::both : Heads::forward;
  }

  const Column& column_;
  bool is_inverted_;
  Heads if_empty_ = Heads::unsaid;
  bool has_both_letter_ = false;
  bool has_letter_pairs_ = false;
};

void turn(detail::NetworkData& network, std::size_t row) {
  std::swap(network.from[make_id<ArcId>(row)], network.to[make_id<ArcId>(row)]);
}

void make_two_way(detail::NetworkData& network, std::vector<bool> two_way) {
  if (std::ranges::find(two_way, true) == two_way.end()) two_way.clear();
  network.two_way = std::move(two_way);
}

/// GMNS has no backward links. Its column stays, and so can be read again after a conversion.
void follow_column(detail::NetworkData& network, const Column column, bool is_gmns, Input& input) {
  const DirectionReader reader(column);
  std::vector<bool> two_way(column.size());
  std::size_t turned = 0;
  for (std::size_t row = 0; row < column.size(); ++row) {
    input.watch.tick();
    const Heads heads = reader.at(row);
    if (heads >= Heads::unsaid || (is_gmns && heads == Heads::backward)) {
      throw Error(column.locate(row),
                  quote(column.text(row)) +
                      (is_gmns ? " must be true or false; to read each row as one arc whatever it "
                                 "says, give --direction none"
                               : " is no direction; write FT for one way, B for both, or TF for "
                                 "backward"));
    }
    two_way[row] = heads == Heads::both;
    if (heads != Heads::backward) continue;
    turn(network, row);
    ++turned;
  }
  const auto both = static_cast<std::size_t>(std::count(two_way.begin(), two_way.end(), true));
  make_two_way(network, std::move(two_way));
  if (is_gmns) {
    if (both == 0) return;
    input.source.notes.push_back(count_of(both, "arc") + " with a false 'directed' run both ways");
    return;
  }
  input.source.notes.push_back(fmt::format("by column {}, {} run both ways and {} backward",
                                           quote(column.name()), count_of(both, "arc"), turned));
  std::vector<Column> columns = network.arcs.columns();
  std::erase_if(columns, [&](const Column& one) { return &one.data() == &column.data(); });
  network.arcs = Table(std::move(columns), network.arcs.source());
}

/// For each column, the one that holds its values for the way back, such as `reverse_cost`.
std::vector<const Column*> reverse_columns(const Table& arcs, Watch& watch) {
  std::vector<const Column*> reverses(arcs.columns().size());
  for (const Column& column : arcs.columns()) {
    constexpr std::string_view prefix = "reverse";
    if (!lower_case(column.name()).starts_with(prefix)) continue;
    watch.tick(reverses.size());
    const std::size_t start = column.name().find_first_not_of(" _-.", prefix.size());
    if (start == std::string::npos) continue;
    if (const Column* own = arcs.find(column.name().substr(start))) {
      reverses[static_cast<std::size_t>(own - arcs.columns().data())] = &column;
    }
  }
  return reverses;
}

bool are_alike(const Column& one, const Column& other, std::size_t row) {
  if (!one.data().is_finite(row) || !other.data().is_finite(row)) {
    return one.text(row) == other.text(row);
  }
  return one.number(row) == other.number(row);
}

/// As in pgRouting, a row is an arc in each direction whose cost is not negative.
void follow_reverse_costs(detail::NetworkData& network, const Column& cost, const Column& back,
                          const std::vector<const Column*>& reverses, Input& input) {
  const std::vector<Column>& columns = network.arcs.columns();
  const std::size_t count = cost.size();
  std::vector<std::size_t> rows(count);  // of each arc
  std::vector<Heads> heads(count);
  std::size_t closed = 0;
  for (std::size_t row = 0; row < count; ++row) {
    input.watch.tick(columns.size());
    rows[row] = row;
    const auto arc = make_id<ArcId>(row);
    const NodeId from = network.from[arc];
    const NodeId to = network.to[arc];
    const bool goes_back = back.number(row).sign() >= 0;
    if (cost.number(row).sign() < 0) {
      heads[row] = goes_back ? Heads::backward : Heads::unsaid;
      if (goes_back) network.from[arc] = to;
      network.to[arc] = from;
      closed += goes_back ? 0 : 1;
    } else if (goes_back) {
      bool is_even = true;
      for (std::size_t at = 0; at < columns.size(); ++at) {
        is_even =
            is_even && (reverses[at] == nullptr || are_alike(columns[at], *reverses[at], row));
      }
      heads[row] = is_even ? Heads::both : Heads::forward;
      if (is_even) continue;
      rows.push_back(row);
      heads.push_back(Heads::backward);
      network.from.push_back(to);
      network.to.push_back(from);
    }
  }
  const Table widened = select_rows(network.arcs, rows, input.watch);
  std::vector<Column> kept;
  for (std::size_t at = 0; at < columns.size(); ++at) {
    input.watch.tick(columns.size() / 16);
    const Column& own = widened.columns()[at];
    if (std::ranges::count(reverses, &columns[at]) > 0) continue;
    const auto cell = [&](std::size_t arc) -> CellPlace {
      if (heads[arc] == Heads::unsaid) return {};
      return {heads[arc] == Heads::backward ? reverses[at] : &columns[at], rows[arc]};
    };
    kept.push_back(reverses[at] == nullptr ? own
                                           : gather_cells(own.name(), own.size(), cell,
                                                          own.data().origin, input.watch));
  }
  std::vector<bool> two_way(heads.size());
  for (std::size_t arc = 0; arc < heads.size(); ++arc) two_way[arc] = heads[arc] == Heads::both;
  make_two_way(network, std::move(two_way));
  std::vector<std::string>& notes = input.source.notes;
  notes.push_back(fmt::format("column {} gives the way back", quote(back.name())));
  if (rows.size() > count) {
    notes.push_back(fmt::format("the way back differs on {}, and is then an arc after row {}",
                                count_of(rows.size() - count, "row"), count));
  }
  if (closed > 0) notes.push_back(count_of(closed, "row") + " closed both ways, kept as loops");
  network.arcs = Table(std::move(kept), network.arcs.source());
}

/// Whether reading the column would add or turn an arc. OSMnx, for one, lists both ways itself.
bool changes_arcs(const detail::NetworkData& network, const Column& column, Watch& watch) {
  const DirectionReader reader(column);
  const auto key = [](NodeId from, NodeId to) { return index(from) << 32U | index(to); };
  std::vector<std::size_t> arcs;
  std::size_t unknown = 0;
  std::size_t unknown_and_single = 0;
  for (const ArcId arc : network.from.ids()) {
    watch.tick(4);
    const Heads heads = reader.at(index(arc));
    if (heads == Heads::forward || heads == Heads::unsaid) continue;
    if (arcs.empty()) {
      for (const ArcId one : network.from.ids()) {
        arcs.push_back(key(network.from[one], network.to[one]));
      }
      std::ranges::sort(arcs);
    }
    const bool is_single =
        !std::ranges::binary_search(arcs, key(network.to[arc], network.from[arc]));
    if (heads == Heads::backward || (heads == Heads::both && is_single)) return true;
    unknown += heads == Heads::unknown ? 1 : 0;
    unknown_and_single += heads == Heads::unknown && is_single ? 1 : 0;
  }
  return 2 * unknown_and_single > unknown;
}

/// Such as `reverse_time`, `rcost` and `capacity_ba`.
bool is_for_way_back(const Column& column) {
  const std::vector<std::string> words = words_of(column.name());
  if (words.size() == 2) return is_among(words[0], "rcost revcost reversecost");
  const auto is_back = [](const std::string& word) {
    return is_among(word, "reverse rev backward ba tf");
  };
  return words.size() > 2 && (is_back(words[0]) || is_back(words[words.size() - 2]));
}

void warn_of_direction_columns(const detail::NetworkData& network, bool is_settled, Input& input) {
  for (const Column& column : network.arcs.columns()) {
    input.watch.tick();
    if (is_for_way_back(column) && column.data().magnitude_sum != 0) {
      input.source.warnings.push_back(fmt::format(
          "column {} looks like a value for the way back, but no arc is turned for it; give each "
          "direction a row of its own, or give --direction none",
          quote(column.name())));
      return;
    }
    if (is_settled || !is_named_direction(column) || !changes_arcs(network, column, input.watch)) {
      continue;
    }
    input.source.warnings.push_back(fmt::format(
        "column {0} is not used, so each row is one arc in one direction; to follow it give "
        "--direction {0}, or else --direction none",
        quote(column.name())));
  }
}

}  // namespace

void apply_direction(detail::NetworkData& network, bool is_table, Input& input) {
  const ReadOptions& options = input.options;
  const Table& arcs = network.arcs;
  if (options.direction == "none") return;
  if (!options.direction.empty()) {
    if (options.undirected) input.fail(0, "give either --direction or --undirected");
    follow_column(network, arcs.column(options.direction), false, input);
    if (is_table && !network.two_way.empty()) warn_of_direction_columns(network, true, input);
    return;
  }
  // In a table that `convert` wrote, the marks say it all.
  if (!is_table || arcs.find(mark_column) != nullptr) return;
  const std::vector<const Column*> reverses = reverse_columns(arcs, input.watch);
  for (const std::string_view name : {"cost", "capacity"}) {
    for (std::size_t at = 0; at < reverses.size(); ++at) {
      if (reverses[at] == nullptr || &arcs.columns()[at] != arcs.find(name)) continue;
      follow_reverse_costs(network, arcs.columns()[at], *reverses[at], reverses, input);
      return;
    }
  }
  const Column* directed = arcs.find("directed");
  if (directed != nullptr) follow_column(network, *directed, true, input);
  warn_of_direction_columns(network, directed != nullptr || options.undirected, input);
}

}  // namespace fairfront::io
