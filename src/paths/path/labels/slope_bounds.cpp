#include "paths/path/labels/slope_bounds.hpp"

#include <algorithm>
#include <bit>
#include <queue>
#include <tuple>

namespace fairfront::paths {

namespace {

using Pair = SlopeBounds::Pair;

/// Weights of so many bits, times `most_excess`, leave room for sums in 64 bits.
constexpr int weight_bits = 14;
/// The first sum is cut into at most 1,024 bands, and `tighten` passes over all of them,
constexpr int band_count_bits = 10;
/// so it runs once for as many labels.
constexpr std::size_t labels_between_tightenings = std::size_t{1} << band_count_bits;

/// Beyond every `most`, under any weights.
constexpr Pair no_way = {2 * SlopeBounds::most_excess, 2 * SlopeBounds::most_excess};

Pair sum(const Pair& left, const Pair& right) { return {left[0] + right[0], left[1] + right[1]}; }

int bits_of(std::int64_t number) {
  return static_cast<int>(std::bit_width(static_cast<std::uint64_t>(number)));
}

bool is_between(const Pair& left, const Pair& point, const Pair& right) {
  return left[0] < point[0] && point[0] < right[0] && left[1] > point[1] && point[1] > right[1];
}

}  // namespace

void SlopeBounds::build(const Question& question, Pair& most, Watch& watch) {
  wants_many_ = question.wants_many;
  find_corridor(question, most, watch);
  slopes_.clear();
  most_slopes_ = wants_many_ ? slopes_for_a_front : slopes_for_a_limit;
  watch.expect_memory(steps_in_.node_count() * most_slopes_ * sizeof(Pair));
  rests_.assign(steps_in_.node_count() * most_slopes_, no_way);
  if (wants_many_) {
    spread_over_front(question.first_end, most, watch);
  } else {
    close_in_on_limit(question.first_end, most, watch);
  }
}

void SlopeBounds::find_corridor(const Question& question, const Pair& most, Watch& watch) {
  std::vector<std::pair<NodeId, Step>> arcs;
  std::vector<Step> steps;
  std::size_t size = 0;
  place_.assign(question.node_count, no_node);
  search_.restart(question.node_count);
  search_.reach(question.ends.source, 0, no_arc);
  for (NodeId node = search_.settle_next(); node != no_node; node = search_.settle_next()) {
    place_[node] = make_id<NodeId>(size++);
    steps.clear();
    if (node != question.ends.target) question.list_steps(node, search_.radius(), steps);
    watch.tick(steps.size() + 1);
    for (const auto& [excess, head] : steps) {
      if (search_.radius() + excess[0] > most[0] || excess[1] > most[1]) continue;
      search_.reach(head, search_.radius() + excess[0], no_arc);
      arcs.emplace_back(head, Step{excess, place_[node]});
    }
  }
  target_ = place_[question.ends.target];
  steps_in_ = {size, [&](const auto& add) {
                 for (const auto& [head, step] : arcs) add(place_[head], step);
               }};
}

Pair SlopeBounds::add_slope(const Pair& left, const Pair& right, const Pair& most, Watch& watch) {
  Pair weights = {std::max<std::int64_t>(left[1] - right[1], 1),
                  std::max<std::int64_t>(right[0] - left[0], 1)};
  const int shift = std::max(0, bits_of(std::max(weights[0], weights[1])) - weight_bits);
  for (std::int64_t& weight : weights) weight = std::max<std::int64_t>(weight >> shift, 1);
  Slope slope{weights, 0};
  const auto rest = [&](NodeId place) -> Pair& {
    return rests_[index(place) * most_slopes_ + slopes_.size()];
  };
  search_.restart(steps_in_.node_count());
  if (target_ != no_node) {
    search_.reach(target_, 0, no_arc);
    rest(target_) = {0, 0};
  }
  const std::int64_t farthest = slope.weigh(most);
  for (NodeId head = search_.settle_next(); head != no_node; head = search_.settle_next()) {
    watch.tick(steps_in_[head].size() + 1);
    const Pair onward = rest(head);
    for (const auto& [excess, tail] : steps_in_[head]) {
      const Pair costs = sum(onward, excess);
      const std::int64_t weighed = slope.weigh(costs);
      if (weighed <= farthest && search_.reach(tail, weighed, no_arc)) rest(tail) = costs;
    }
  }
  const Pair best = rest(NodeId{0});
  slope.least = slope.weigh(best);
  slopes_.push_back(slope);
  return best;
}

/// Each chord joins a route that breaks the limit to one that keeps it.
void SlopeBounds::close_in_on_limit(Pair left, Pair& most, Watch& watch) {
  for (Pair right = {most[0], 0}; slopes_.size() < most_slopes_;) {
    const Pair best = add_slope(left, right, most, watch);
    const bool keeps_limit = best[1] <= most[1];
    if (keeps_limit) most[0] = std::min(most[0], best[0]);
    if (!is_between(left, best, right)) return;
    (keeps_limit ? right : left) = best;
  }
}

/// Splits the chord over the largest area first. Floating point chooses; any choice is sound.
void SlopeBounds::spread_over_front(const Pair& left, const Pair& most, Watch& watch) {
  band_bits_ = std::max(0, bits_of(most[0]) - band_count_bits);
  bands_.assign((most[0] >> band_bits_) + 1, {no_way[1], 0});
  std::priority_queue<std::tuple<double, Pair, Pair>> chords;
  const auto add_chord = [&](const Pair& from, const Pair& to) {
    const double area = static_cast<double>(to[0] - from[0]) * static_cast<double>(from[1] - to[1]);
    chords.emplace(area, from, to);
  };
  for (add_chord(left, {most[0], 0}); !chords.empty() && slopes_.size() < most_slopes_;) {
    const auto [area, from, to] = chords.top();
    chords.pop();
    const Pair best = add_slope(from, to, most, watch);
    note_route(best);
    if (!is_between(from, best, to)) continue;
    add_chord(from, best);
    add_chord(best, to);
  }
  for (std::size_t band = 0; band < bands_.size(); ++band) {
    const auto height = [first = static_cast<std::int64_t>(band)
                                 << band_bits_](const Slope& slope) {
      return static_cast<double>(slope.least - slope.weights[0] * first) /
             static_cast<double>(slope.weights[1]);
    };
    bands_[band].slope = std::ranges::max_element(slopes_, {}, height) - slopes_.begin();
  }
  labels_until_tightening_ = 0;
}

void SlopeBounds::note_route(const Pair& costs) {
  const auto band = static_cast<std::size_t>(costs[0] >> band_bits_);
  if (band < bands_.size())
    bands_[band].least_second = std::min(bands_[band].least_second, costs[1]);
}

/// A point of the front has a smaller second sum than every route in an earlier band.
void SlopeBounds::tighten(std::int64_t least_first, const Pair& most) {
  for (Slope& slope : slopes_) slope.most = -1;
  Pair corner = {-1, most[1]};
  for (const Band& band : bands_) {
    corner[0] += std::int64_t{1} << band_bits_;
    if (corner[0] >= least_first && corner[1] >= 0) {
      Slope& slope = slopes_[band.slope];
      slope.most = std::max(slope.most, slope.weigh(corner));
    }
    corner[1] = std::min(corner[1], band.least_second - 1);
  }
  labels_until_tightening_ = labels_between_tightenings;
}

bool SlopeBounds::admits(NodeId node, const Pair& excess, Pair& most) {
  if (place_[node] == no_node) return false;
  const Pair* rest = &rests_[index(place_[node]) * most_slopes_];
  if (!wants_many_) {
    for (const Slope& slope : slopes_) {
      const Pair costs = sum(excess, *rest++);
      if (slope.weigh(costs) > slope.weigh(most)) return false;
      if (costs[1] <= most[1]) most[0] = std::min(most[0], costs[0]);
    }
    return true;
  }
  if (labels_until_tightening_ == 0) tighten(excess[0], most);
  --labels_until_tightening_;
  bool is_admitted = false;
  for (const Slope& slope : slopes_) {
    const Pair costs = sum(excess, *rest++);
    if (slope.weigh(costs) > slope.most) continue;
    is_admitted = true;
    note_route(costs);
  }
  return is_admitted;
}

}  // namespace fairfront::paths
