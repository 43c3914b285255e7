#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <span>
#include <tuple>
#include <utility>

#include "core/reserve.hpp"
#include "core/text.hpp"
#include "io/bytes/lines.hpp"
#include "io/timetable/gtfs/transfers.hpp"

namespace fairfront::io::gtfs {

namespace {

constexpr std::int32_t blank = timetable::unstated;

struct StopTime {
  std::uint32_t trip = 0;
  std::uint32_t sequence = 0;
  std::uint32_t line = 0;
  NodeId stop = no_node;
  std::int32_t arrive = blank;
  std::int32_t depart = blank;
  float distance = NAN;
  // A feed has millions of these, so the rest shares one word.
  std::uint32_t sign : 29 = 0;  // its number plus one
  bool boards : 1 = true;
  bool alights : 1 = true;
  bool is_estimate : 1 = false;

  [[nodiscard]] bool repeats(const StopTime& other) const {
    const auto said = [](const StopTime& row) {
      return std::tuple(row.sequence, row.stop, row.arrive, row.depart, row.boards, row.alights);
    };
    return said(*this) == said(other);
  }
};

using Rows = std::span<StopTime>;

class RowReader {
 public:
  RowReader(Feed& feed, File& file) : feed_(feed), file_(file) {}

  std::vector<StopTime> read() {
    std::vector<StopTime> rows;
    const std::size_t expected = file_.estimate_rows();
    feed_.watch.expect_memory(expected * sizeof(StopTime));
    reserve_large(rows, expected);
    while (file_.next()) {
      if (!file_[window_].empty()) continue;  // service on demand
      if (rows.empty() || file_[trip_id_] != feed_.trip_ids[trip_]) find_trip();
      read_row(rows.emplace_back());
    }
    return rows;
  }

 private:
  void blame(File::Field field, std::string_view complaint) {
    std::optional<Error>& fault = feed_.trips[trip_].fault;
    if (!fault) feed_.blame(fault, file_.fault(field, complaint));
  }

  void find_trip() {
    trip_ = feed_.trip_ids.add(file_[trip_id_]);
    if (trip_ < feed_.trips.size()) return;
    feed_.trips.emplace_back();
    blame(trip_id_, "names no trip of trips.txt");
  }

  /// A stop is mostly followed by the same one as last time, which spares a look-up.
  NodeId find_stop() {
    const std::string_view id = file_[stop_id_];
    if (stop_ == no_node) return stop_ = feed_.stop(id);
    NodeId& next = followers_[stop_];
    if (next == no_node || feed_.data.stop_ids[index(next)] != id) next = feed_.stop(id);
    return stop_ = next;
  }

  std::int32_t time_in(File::Field field) {
    if (file_[field].empty()) return blank;
    if (const std::optional<std::int32_t> time = parse_time(file_[field])) return *time;
    blame(field, "is no time like 08:30:00");
    feed_.trips[trip_].has_doubtful_times = true;
    return blank;
  }

  bool allows(File::Field field) {
    const std::string_view type = file_[field];
    if (type.empty()) return true;
    const bool is_digit_alone = type.size() == 1 || type.substr(1) == ".0";
    if (!is_digit_alone || type[0] < '0' || type[0] > '3') blame(field, "is no type from 0 to 3");
    return type[0] != '1';
  }

  void read_row(StopTime& row) {
    row.trip = trip_;
    row.line = static_cast<std::uint32_t>(file_.line());
    const std::size_t sequence = whole_number(file_[sequence_]).value_or(SIZE_MAX);
    if (sequence > UINT32_MAX) {
      blame(sequence_, "is no whole number below 2^32");
      feed_.trips[trip_].has_doubtful_order = true;
    }
    row.sequence = static_cast<std::uint32_t>(sequence);
    row.stop = find_stop();
    if (row.stop == no_node) blame(stop_id_, "names no stop of stops.txt");
    row.arrive = time_in(arrival_);
    row.depart = file_[departure_] == file_[arrival_] ? row.arrive : time_in(departure_);
    if (row.arrive == blank) row.arrive = row.depart;
    if (row.depart == blank) row.depart = row.arrive;
    row.boards = allows(pickup_);
    row.alights = allows(drop_off_);
    row.is_estimate = row.arrive == blank || file_[timepoint_].starts_with('0');
    if (const std::string_view sign = file_[headsign_]; !sign.empty()) {
      if (sign_ == unknown || feed_.data.signs[sign_] != sign) sign_ = feed_.data.signs.add(sign);
      row.sign = sign_ + 1;
    }
    if (const std::string_view text = file_[distance_]; !text.empty()) {
      std::from_chars(text.data(), text.data() + text.size(), row.distance);
    }
  }

  Feed& feed_;
  File& file_;
  File::Field trip_id_ = file_.required("trip_id");
  File::Field stop_id_ = file_.required("stop_id");
  File::Field sequence_ = file_.required("stop_sequence");
  File::Field arrival_ = file_.required("arrival_time");
  File::Field departure_ = file_.required("departure_time");
  File::Field pickup_ = file_.optional("pickup_type");
  File::Field drop_off_ = file_.optional("drop_off_type");
  File::Field distance_ = file_.optional("shape_dist_traveled");
  File::Field window_ = file_.optional("start_pickup_drop_off_window");
  File::Field headsign_ = file_.optional("stop_headsign");
  File::Field timepoint_ = file_.optional("timepoint");
  std::uint32_t trip_ = 0;
  std::uint32_t sign_ = unknown;
  NodeId stop_ = no_node;
  NodeVector<NodeId> followers_ = NodeVector<NodeId>(feed_.data.stops.size(), no_node);
};

/// Most feeds have the rows of each trip together, and those are left as they are.
void group_by_trip(std::vector<StopTime>& rows, std::size_t trip_count) {
  std::vector<bool> is_seen(trip_count);
  for (std::size_t at = 0; at < rows.size(); ++at) {
    if (at > 0 && rows[at].trip == rows[at - 1].trip) continue;
    if (is_seen[rows[at].trip]) {
      std::ranges::sort(rows, {}, &StopTime::trip);
      return;
    }
    is_seen[rows[at].trip] = true;
  }
}

std::optional<Error> fault_in(Rows rows, const std::string& path) {
  const StopTime* timed = nullptr;
  for (const StopTime& row : rows) {
    const bool is_first = &row == &rows.front();
    if (!is_first && row.sequence == (&row - 1)->sequence) {
      return Error({path, row.line, "stop_sequence"},
                   fmt::format("the trip has {} on line {} too", row.sequence, (&row - 1)->line));
    }
    if (row.arrive == blank) {
      if (!is_first && &row != &rows.back()) continue;
      return Error({path, row.line, "arrival_time"}, "a trip's first and last stops need a time");
    }
    if (row.depart < row.arrive) {
      return Error({path, row.line, "departure_time"}, "the trip leaves before it has arrived");
    }
    if (timed != nullptr && row.arrive < timed->depart) {
      return Error({path, row.line, "arrival_time"},
                   fmt::format("the trip arrives before it leaves the stop on line {}; after "
                               "midnight, times go on from 24:00:00",
                               timed->line));
    }
    timed = &row;
  }
  return {};
}

/// Fills in the times between two stops that have them: by distance if each stop has one, and else
/// in equal steps.
void interpolate(Rows rows) {
  const double length = double{rows.back().distance} - rows.front().distance;
  bool by_distance = std::isfinite(length) && length > 0;
  for (std::size_t at = 1; at < rows.size(); ++at) {
    by_distance = by_distance && rows[at].distance >= rows[at - 1].distance;
  }
  const double whole = by_distance ? length : static_cast<double>(rows.size() - 1);
  const std::int32_t start = rows.front().depart;
  for (std::size_t at = 1; at + 1 < rows.size(); ++at) {
    const double part =
        by_distance ? double{rows[at].distance} - rows.front().distance : static_cast<double>(at);
    const auto passed = std::lround((rows.back().arrive - start) * part / whole);
    rows[at].arrive = rows[at].depart = start + static_cast<std::int32_t>(passed);
  }
}

void fill_blank_times(Rows rows) {
  for (std::size_t timed = 0, at = 1; at < rows.size(); ++at) {
    if (rows[at].arrive == blank) continue;
    if (at > timed + 1) interpolate(rows.subspan(timed, at - timed + 1));
    timed = at;
  }
}

/// The calls of a faulty trip, with no more than can be trusted of their order and their times.
timetable::Fault to_fault(const TripDraft& draft, const Error& error, Rows rows) {
  using timetable::Fault;
  Fault fault{.error = error, .kind = Fault::Kind::of_trip, .line = draft.line};
  if (draft.service != unknown) fault.service = draft.service;
  Fault::Call span{.latest = blank, .earliest = timetable::longest_leg};
  for (const StopTime& row : rows) {
    if (row.arrive == blank) continue;
    span.earliest = std::min<Seconds>({span.earliest, row.arrive, row.depart});
    span.latest = std::max<Seconds>({span.latest, row.arrive, row.depart});
  }
  const bool has_times =
      span.latest != blank && !draft.has_doubtful_times && draft.frequencies.empty();
  if (!has_times) span = {};
  const bool is_in_order = !draft.has_doubtful_order &&
                           std::ranges::adjacent_find(rows, {}, &StopTime::sequence) == rows.end();
  const bool is_on_time = has_times && is_in_order && !fault_in(rows, "");
  for (const StopTime& row : rows) {
    const bool is_timed = is_on_time && row.arrive != blank;
    fault.calls.push_back({row.stop, row.boards, row.alights, is_timed ? row.depart : span.latest,
                           is_timed ? row.arrive : span.earliest});
  }
  // Twice over, they come in every order. A lone row may have lost the rest of its trip.
  for (std::size_t at = 0; !is_in_order && at < rows.size(); ++at) {
    fault.calls.push_back(fault.calls[at]);
  }
  if (rows.size() == 1) fault.calls = {{}, fault.calls.front(), {}};
  return fault;
}

/// Adds trips to the timetable, and shares what they have in common.
class TripBuilder {
 public:
  TripBuilder(Feed& feed, Transfers& transfers) : feed_(feed), transfers_(transfers) {}

  void add(Rows rows) {
    const std::uint32_t number = rows.front().trip;
    TripDraft& draft = feed_.trips[number];
    detail::TimetableData& data = feed_.data;
    const std::int32_t start = rows.front().depart;
    pattern_.line = draft.line;
    pattern_.calls.clear();
    profile_.clear();
    notes_.clear();
    bool has_notes = false;
    for (const StopTime& row : rows) {
      pattern_.calls.push_back({transfers_.berth(row.stop, number), row.boards, row.alights});
      profile_.push_back({row.arrive - start, row.depart - start});
      has_notes |= row.sign != 0 || row.is_estimate;
    }
    for (const StopTime& row : has_notes ? rows : Rows()) {
      notes_.push_back({row.sign == 0 ? unknown : row.sign - 1U, row.is_estimate});
    }
    const std::uint32_t block = draft.frequencies.empty() ? draft.block : unknown;
    if (draft.frequencies.empty()) draft.frequencies = {{start, start + 1, 1}};
    draft.kept_as = static_cast<std::uint32_t>(data.trips.size());
    data.trips.push_back({std::string(feed_.trip_ids[number]), std::move(draft.headsign),
                          draft.service, share(pattern_, patterns_, data.patterns),
                          share(profile_, profiles_, data.profiles), std::move(draft.frequencies),
                          has_notes ? share(notes_, known_notes_, data.notes) : unknown, block,
                          draft.keeps_headway_only});
  }

 private:
  template <class Item>
  static std::uint32_t share(const Item& item, std::map<Item, std::uint32_t>& numbers,
                             std::vector<Item>& items) {
    const auto [entry, is_new] = numbers.try_emplace(item, items.size());
    if (is_new) items.push_back(item);
    return entry->second;
  }

  Feed& feed_;
  Transfers& transfers_;
  timetable::Pattern pattern_;
  std::vector<timetable::Passing> profile_;
  std::vector<timetable::CallNote> notes_;
  std::map<timetable::Pattern, std::uint32_t> patterns_;
  std::map<std::vector<timetable::CallNote>, std::uint32_t> known_notes_;
  std::map<std::vector<timetable::Passing>, std::uint32_t> profiles_;
};

}  // namespace

void read_stop_times(Feed& feed, Transfers& transfers) {
  std::vector<StopTime> all;
  std::string path;
  {
    File file = feed.files.open("stop_times.txt");
    all = RowReader(feed, file).read();
    path = file.path();
  }
  group_by_trip(all, feed.trips.size());
  TripBuilder builder(feed, transfers);
  for (auto first = all.begin(); first != all.end();) {
    const auto end = std::find_if(first, all.end(),
                                  [&](const StopTime& row) { return row.trip != first->trip; });
    Rows rows(std::exchange(first, end), end);
    feed.watch.tick(rows.size());
    const auto order = [](const StopTime& row) { return std::pair(row.sequence, row.line); };
    if (!std::ranges::is_sorted(rows, {}, order)) std::ranges::sort(rows, {}, order);
    rows = rows.first(rows.size() - std::ranges::unique(rows, &StopTime::repeats).size());
    TripDraft& draft = feed.trips[rows.front().trip];
    if (const std::optional<Error> fault = fault_in(rows, path)) feed.blame(draft.fault, *fault);
    if (draft.fault) {
      feed.data.faults.push_back(to_fault(draft, *draft.fault, rows));
    } else if (rows.size() > 1) {
      fill_blank_times(rows);
      builder.add(rows);
    }
  }
  for (const timetable::Pattern& pattern : feed.data.patterns) {
    for (const timetable::Call& call : pattern.calls) {
      feed.data.stops[feed.data.stop_of_berth[call.berth]].is_served = true;
    }
  }
}

}  // namespace fairfront::io::gtfs
