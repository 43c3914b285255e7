#include <algorithm>
#include <utility>

#include "core/globe.hpp"
#include "io/timetable/gtfs/feed.hpp"

namespace fairfront::io::gtfs {

namespace {

using timetable::Pathway;

class PathwayReader {
 public:
  PathwayReader(Feed& feed, File& file) : feed_(feed), file_(file) {}

  NodeLists<Pathway> read() {
    while (file_.next()) read_row();
    if (ways_.empty()) return {};
    for (std::size_t at = 0; at < feed_.inner_places.size(); ++at) {
      const std::string& parent = feed_.inner_places[at].platform;
      const NodeId platform = parent.empty() ? no_node : feed_.stop(parent);
      if (platform == no_node) continue;
      const auto area = make_id<NodeId>(stop_count() + at);
      ways_.emplace_back(area, Pathway{platform, 0});
      ways_.emplace_back(platform, Pathway{.to = area, .seconds = 0, .only_starts = true});
    }
    return {stop_count() + feed_.inner_places.size(), [&](const auto& add) {
              for (const auto& [from, way] : ways_) add(from, way);
            }};
  }

 private:
  [[nodiscard]] std::size_t stop_count() const { return feed_.data.stops.size(); }

  NodeId place_in(File::Field field) {
    if (const NodeId stop = feed_.stop(file_[field]); stop != no_node) return stop;
    const std::optional<std::uint32_t> inner = feed_.inner_ids.find(file_[field]);
    if (inner) return make_id<NodeId>(stop_count() + *inner);
    feed_.files.warn(file_.fault(field, "names no place of stops.txt"));
    return no_node;
  }

  [[nodiscard]] Position position_of(NodeId place) const {
    return index(place) < stop_count() ? feed_.data.stops[place].position()
                                       : feed_.inner_places[index(place) - stop_count()].position;
  }

  /// A bad cell is a warning, and then counts as empty.
  std::optional<double> amount_in(File::Field field) {
    if (file_[field].empty()) return {};
    const std::optional<Number> amount = Number::try_parse(file_[field]);
    if (amount && amount->sign() >= 0) {
      return std::min<Number>(*amount, timetable::longest_leg).to_double();
    }
    feed_.files.warn(file_.fault(field, "is no number of 0 or more"));
    return {};
  }

  void read_row() {
    const NodeId from = place_in(from_);
    Pathway way{place_in(to_)};
    if (from == no_node || way.to == no_node) return;
    if (const std::optional<double> seconds = amount_in(time_)) {
      way.seconds = static_cast<std::int32_t>(std::ceil(*seconds));
    } else if (const std::optional<double> metres = amount_in(length_)) {
      way.metres = *metres;
    } else if (is_on_globe(position_of(from)) && is_on_globe(position_of(way.to))) {
      way.metres = metres_between(position_of(from), position_of(way.to));
    }
    ways_.emplace_back(from, way);
    const std::size_t directions = file_.count_in(both_ways_).value_or(2);
    if (directions > 1) feed_.files.warn(file_.fault(both_ways_, "is neither 0 nor 1"));
    if (directions != 0) ways_.emplace_back(way.to, Pathway{from, way.seconds, way.metres});
  }

  Feed& feed_;
  File& file_;
  File::Field from_ = file_.optional("from_stop_id");
  File::Field to_ = file_.optional("to_stop_id");
  File::Field both_ways_ = file_.optional("is_bidirectional");
  File::Field time_ = file_.optional("traversal_time");
  File::Field length_ = file_.optional("length");
  std::vector<std::pair<NodeId, Pathway>> ways_;
};

}  // namespace

void read_pathways(Feed& feed) {
  File file = feed.files.open_further("pathways.txt", feed.data.further_files);
  feed.data.pathways = PathwayReader(feed, file).read();
}

}  // namespace fairfront::io::gtfs
