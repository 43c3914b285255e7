// Costs that are distances between points, computed when they are needed.

#include <algorithm>
#include <array>
#include <cmath>

#include "core/columns/column_data.hpp"
#include "core/columns/point_columns.hpp"
#include "core/tsplib_distance.hpp"
#include "location/centers/cost_map.hpp"

namespace fairfront::location {

namespace {

/// What a key means: itself or its root, over a denominator.
struct Scale {
  BigInt denominator = 1;
  bool is_squared = false;

  [[nodiscard]] Rational amount(const BigInt& key) const {
    static const BigInt precision = power_of_ten(60);
    Rational value(key, denominator);
    if (is_squared) value = Rational(sqrt(key * precision * precision), denominator * precision);
    value.canonicalize();
    return value;
  }

  [[nodiscard]] Value value(const BigInt& key) const {
    if (is_squared && mpz_perfect_square_p(key.get_mpz_t()) == 0) return rounded(amount(key));
    return to_number(amount(key));
  }
};

template <class Coordinate>
using Place = std::array<Coordinate, 3>;

template <class Coordinate, class Distance>
class PointCosts : public CostMap {
 public:
  PointCosts(const std::vector<Place<Coordinate>>& places, const Selection& selection, Scale scale,
             Distance distance)
      : scale_(std::move(scale)), distance_(std::move(distance)) {
    for (const Index site : selection.sites) sites_.push_back(places[site]);
    for (const Index client : selection.clients) clients_.push_back(places[client]);
  }

  Key sites_within(Index client, Key radius, Lists& sites, Watch& watch) override {
    watch.tick(1 + sites_.size() / 128);
    Key next = unreachable;
    for (Index site = 0; site < sites_.size(); ++site) {
      const Key cost = distance_(sites_[site], clients_[client]);
      if (cost <= radius) {
        sites.push(site);
      } else {
        next = std::min(next, cost);
      }
    }
    return next;
  }

  std::vector<Nearest> nearest(const Indices& open, Watch& watch) override {
    std::vector<Nearest> found(clients_.size());
    for (Index at = 0; at < open.size(); ++at) {
      watch.tick(1 + clients_.size() / 128);
      for (std::size_t client = 0; client < clients_.size(); ++client) {
        const Key cost = distance_(sites_[open[at]], clients_[client]);
        if (cost < found[client].cost) found[client] = {cost, at};
      }
    }
    return found;
  }

  Value value(Key key) const override { return scale_.value(to_big(key)); }
  Rational amount(Key key) const override { return scale_.amount(to_big(key)); }

 private:
  std::vector<Place<Coordinate>> sites_;
  std::vector<Place<Coordinate>> clients_;
  Scale scale_;
  Distance distance_;
};

template <class Coordinate, class Distance>
std::unique_ptr<CostMap> costs_between(const std::vector<Place<Coordinate>>& places,
                                       const Selection& selection, Scale scale, Distance distance) {
  return std::make_unique<PointCosts<Coordinate, Distance>>(places, selection, std::move(scale),
                                                            std::move(distance));
}

/// Distances too long for a key are all computed, and ranked.
class RankedPoints : public CostMap {
 public:
  RankedPoints(std::unique_ptr<CostMap> keys, Scale scale)
      : keys_(std::move(keys)), scale_(std::move(scale)) {}

  Key sites_within(Index client, Key radius, Lists& sites, Watch& watch) override {
    return keys_->sites_within(client, radius, sites, watch);
  }
  std::vector<Nearest> nearest(const Indices& open, Watch& watch) override {
    return keys_->nearest(open, watch);
  }
  Value value(Key key) const override { return scale_.value(keys_->amount(key).get_num()); }
  Rational amount(Key key) const override { return scale_.amount(keys_->amount(key).get_num()); }

 private:
  std::unique_ptr<CostMap> keys_;
  Scale scale_;
};

template <class Int>
Int plane_key(const Place<Int>& from, const Place<Int>& to, bool is_squared) {
  const Int across = from[0] < to[0] ? Int(to[0] - from[0]) : Int(from[0] - to[0]);
  const Int up = from[1] < to[1] ? Int(to[1] - from[1]) : Int(from[1] - to[1]);
  return is_squared ? Int(across * across + up * up) : Int(across + up);
}

std::unique_ptr<CostMap> plane_costs(const Table& points, bool is_squared,
                                     const Selection& selection, Watch& watch) {
  const std::array columns = {points.column("x"), points.column("y")};
  const Scale scale{lcm(columns[0].data().denominator, columns[1].data().denominator), is_squared};
  std::vector<Place<BigInt>> places(points.row_count());
  Place<BigInt> extent;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    require_finite(columns[axis], "a coordinate must be finite");
    const detail::ColumnData& data = columns[axis].data();
    const BigInt factor = scale.denominator / data.denominator;
    extent[axis] = (data.greatest - data.least) * factor;
    for (std::size_t row = 0; row < places.size(); ++row) {
      places[row][axis] = (data.units<BigInt>(row) - data.least) * factor;
    }
  }
  if (width_for(2 * plane_key<BigInt>(extent, {}, is_squared)) != Width::unlimited) {
    std::vector<Place<Int128>> narrowed;
    narrowed.reserve(places.size());
    for (const auto& place : places) narrowed.push_back({to_int128(place[0]), to_int128(place[1])});
    return costs_between(
        narrowed, selection, scale,
        [is_squared](const auto& from, const auto& to) { return plane_key(from, to, is_squared); });
  }
  std::vector<ListedCost> keys;
  for (Index site = 0; site < selection.sites.size(); ++site) {
    for (Index client = 0; client < selection.clients.size(); ++client) {
      watch.tick();
      const BigInt key =
          plane_key(places[selection.sites[site]], places[selection.clients[client]], is_squared);
      keys.push_back({site, client, to_number(key, 1)});
    }
  }
  return std::make_unique<RankedPoints>(
      listed_costs(keys, selection.sites.size(), selection.clients.size(), watch), scale);
}

using Spot = Place<double>;

}  // namespace

Value rounded(const Rational& amount) {
  const double nearest = to_number(amount).to_double();
  if (amount == 0 || std::isnormal(nearest)) return Value::approximately(nearest);
  throw Error(
      std::string("the answer has an irrational number too ") +
      (std::isinf(nearest) ? "large" : "small") +
      " for floating point; rescale the coordinates or the weights, or use --metric rectilinear");
}

std::unique_ptr<CostMap> point_costs(const Table& points, const std::string& metric,
                                     const Selection& selection, Watch& watch) {
  if (const std::optional<tsplib::Metric> formula = tsplib::metric_of(metric)) {
    return costs_between(tsplib::spots_of(points, metric), selection, {},
                         [kind = *formula](const Spot& from, const Spot& to) {
                           return tsplib::distance(kind, from, to);
                         });
  }
  const PointColumns columns = find_point_columns(points);
  if (columns.latitude != nullptr && metric.empty()) {
    return costs_between(globe_spots(columns), selection, {1000}, &millimetres_between);
  }
  return plane_costs(points, metric != "rectilinear", selection, watch);
}

}  // namespace fairfront::location
